#!/usr/bin/env bash
# march generate and march export. Every generated test is judged again by march simulate.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

length() { sed -n 's/^Length: *\([0-9]*\)N$/\1/p' stderr; }

# complete MOST EFFORT OPTION...: a test of at most MOST cycles a word detects every fault.
complete() {
    local most=$1 effort=$2
    shift 2
    expect 0 spotfp march generate --effort "$effort" "$@"
    equal "$(wc -l <stdout)" 1
    [ "$(length)" -le "$most" ] || fail "$(length)N is longer than ${most}N"
    cp stdout test.txt
    equal "$(spotfp march simulate test.txt "$@" --format csv | awk -F, 'NR > 1 { print $3 }' |
        sort -u)" 1
}

refused() { refusal "$1" spotfp march "${@:2}"; }

complete 18 0.1 --faults static48
contains stdout "{⇕(w0); "
contains stderr "The best found at each length"
equal "$(spotfp march generate --faults static48 --effort 0.1 2>/dev/null)" "$(cat test.txt)"
complete 78 0.01 --faults dynamic126
complete 10 0.1 --faults ramses
contains stderr "Phases:   base test"
complete 13 0.02 --faults ramses --ports 1w2r
complete 26 0.01 --faults ramses --word-bits 4
contains stdout "[word2]"

# Every port writes and reads both values.
complete 13 1 --faults ramses --ports 3
equal "$(spotfp march export test.txt --ports 3 --rows 2 --columns 2 |
    awk -F, '$3 == "write" || $6 == 1 { print $2, $3, $5 }' | sort -u | wc -l)" 12

# No cycle drives more ports than allowed.
expect 0 spotfp march generate --faults ramses --ports 3 --at-once 2 --effort 0.05 --as cycles \
    --rows 4 --columns 2
contains stderr "Detected: 88 of 88"
equal "$(awk -F, '$3 ~ /read|write/ { n[$1]++ } END { for (c in n) print n[c] }' stdout |
    sort -n | tail -n 1)" 2

# Each row of the trade-off is what its test really detects, and more than the row before.
expect 0 spotfp march generate --faults static48 --effort 0.05 --trade-off --format csv --as ascii
equal "$(wc -l <stdout)" 19
before=-1
while IFS=, read -r cycles detected _ _ test; do
    equal "$(spotfp march simulate "${test//\"/}" --faults static48 --by model --format csv |
        awk -F, '$1 == "all" { print $3 }')" "$detected"
    [ "$detected" -gt "$before" ] || fail "${cycles}N detects only $detected"
    before=$detected
done < <(tail -n +2 stdout)

# What cannot be detected is named, with its cause.
expect 0 spotfp march generate --faults '<0w1/0/-> <r0/0/?> <r0:r0/1/1> <r0:r0:r0/1/1>' \
    --ports 2 --at-once 1
contains stderr "Detected: 1 of 4 faults, and 1 possibly"
grep -q '^<r0/0/?> .*possible .*only symptom' stderr || fail "RRF is not named"
grep -q '^<r0:r0/↑/1> .*more ports at once' stderr || fail "the 2PF is not named"
grep -q '^<r0:r0:r0/↑/1> .*ports cannot apply' stderr || fail "the 3PF is not named"
expect 0 spotfp march generate --faults '<w0:w↑/0/->av' --faults ramses --ports 2w1r --effort 0.05
equal "$(awk '/ escapes / { print /two writes/, $1 }' stderr | sed 's/(.*)//' | uniq | xargs)" \
    '1 <w0:w↑/0/->av 1 WL-short@1:2 1 BL-short@1:2'
expect 0 spotfp march generate --faults '<r0/0/?> <r0/0/?> <w1/0/-> <r0/0/?> <w1/0/->'
contains stderr "Detected: 2 of 5 faults, and 3 possibly"
equal "$(grep -c '^<r0/0/?> ' stderr)" 1
expect 0 spotfp march generate --faults '<r0:r0:r0/1/1>'
equal "$(cat stdout)" "{⇕(w0:n:n); ⇕(r0:r0:r0)}"
expect 0 spotfp march generate --faults '<1_T/0/->' --as ascii
equal "$(cat stdout)" "{any(w1); Del; any(r1)}"

expect 0 spotfp march generate --procedure --effort 0.01
contains stderr "Detected: 72 of 90 faults, and 18 possibly"
contains stderr "Parts:    1PFs"

# An imported catalog has primitives only.
printf 'defect,fp\nOC3,<r0:r0/↑/1>\nSC2,<w↑/0/->\n' >faults.csv
expect 0 spotfp catalog import faults.csv -o imported
expect 0 spotfp march generate --catalog imported --effort 0.01 --at-once 1 --scramble-rows 0,1,3,2
contains stderr "'--addressing topological'"
expect 0 spotfp march generate --catalog imported --effort 0.05
grep -qE '^generated +[0-9]N +100.0%' stderr || fail "the imported faults are not covered"
grep -qE '^March SS +22N +50.0%' stderr || fail "March SS is not compared"

refused "say what to detect" generate
refused "does not go with --catalog" generate --catalog imported --procedure
refused "--as cycles" generate --faults static48 --format csv
refused "--at-once" generate --faults ramses --at-once 3
refused "--effort" generate --faults static48 --effort 0
refused "4 billion" generate --faults dynamic126 --as cycles --rows 1meg --columns 1meg

# Export: addresses undo the scrambling, an edge idles a guard, and a read beside a write is blind.
expect 0 spotfp march export '⇕(w0:n); Del; ⇓(w1:r0,r1:rN0)' --rows 4 --columns 1 --word-bits 4 \
    --scramble-rows 0,1,3,2
equal "$(head -n 1 stdout)" "cycle,port,operation,address,data,compare,row,column,element"
equal "$(wc -l <stdout)" $((1 + 2 * (3 * 4 + 1)))
equal "$(grep -E '^(4|5|6|12),' stdout | xargs)" "4,1,delay,,,0,,,2 4,2,delay,,,0,,,2 \
5,1,write,2,0xf,0,3,0,3 5,2,read,2,,0,3,0,3 6,1,read,2,0xf,1,3,0,3 6,2,read,3,0x0,1,2,0,3 \
12,1,read,0,0xf,1,0,0,3 12,2,idle,,,0,,,3"
equal "$(spotfp march export MATS+ --as ascii)" "{any(w0); up(r0,w1); down(r1,w0)}"
refused "expects 1" export 'any(w0); up(r1)'
refused "4 billion" export MATS --rows 16777216 --columns 16777216
