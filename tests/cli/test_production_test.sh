#!/usr/bin/env bash
# What makes a generated test safe to ship: fault sets, ports, delays, backgrounds and wide words.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

verdicts() { spotfp march simulate "$@" --format csv 2>/dev/null | awk -F, 'NR > 1 { print $5 }' | xargs; }
missed() { spotfp march simulate "$@" --format csv | awk -F, 'NR > 1 && $3 != 1' | wc -l; }
length() { sed -n 's/^Length: *\([0-9]*\)N.*/\1/p' stderr; }

# An imported fault keeps its port, in the order in which its operations were typed.
printf '%s\n' defect,fp,ports 'B,<0w1/0/->,b' 'EITHER,<0w1/0/->,A|B' 'ANY,<0w1/0/->,' \
    'C,<r0/1/1>,port c' >ports.csv
expect 0 spotfp catalog import ports.csv -o ports
equal "$(verdicts 'March C-' --catalog ports --through 1)" "escaped detected detected escaped"
equal "$(verdicts 'March C-' --catalog ports --through 2)" "detected detected detected escaped"
equal "$(verdicts 'March C-' --catalog ports --through 3)" "escaped escaped detected detected"
equal "$(verdicts 'March C-' --catalog ports --fault-ports any)" "detected detected detected detected"
equal "$(missed 'March C-' --faults ports.csv --ports 3 --through 2)" 1
printf '%s\n' defect,fp,ports 'X,<w1:r0/0/->,a:b' 'Y,<r0:w1/0/->,a:b' >order.csv
expect 0 spotfp catalog import order.csv -o order
equal "$(verdicts 'any(w0:n); up(w1:r0,r1:n,w0:r1,r0:n)' --catalog order)" "detected escaped"
printf '%s\n' defect,fp,ports 'X,<r0:r0/1/1>,a' >few.csv
refusal "few.csv:2: the ports 'a' do not suit" spotfp catalog import few.csv -o few
expect 0 spotfp march generate --catalog ports --faults static48 --effort 0.01
cp stdout test.txt
equal "$(verdicts test.txt --catalog ports | tr ' ' '\n' | sort -u)" detected
equal "$(missed test.txt --faults static48 --ports 3)" 0

# Every corner counts, unless some are chosen.
printf '%s\n' defect,corner,fp 'D,hot,<0w1/0/->' 'D,cold,<r1/0/1>' >corners.csv
expect 0 spotfp catalog import corners.csv -o corners
expect 0 spotfp march generate --catalog corners --corner all --effort 0.01
equal "$(verdicts "$(cat stdout)" --catalog corners)" "detected detected"
expect 0 spotfp march generate --catalog corners --corner hot --effort 0.01
contains stderr "Corners:  hot; not cold"

# A simulated catalog, alone and with fault sets. So small a memory needs delays for OC1.
small=(--catalog out --rows 2 --columns 2)
expect 0 spotfp characterize --defects OC1,SC2 --ports 1 -j 1 -o out
expect 0 spotfp march generate "${small[@]}" --effort 0.01
alone=$(length)
grep -qE '^Length: +[0-9]+N\+2Del$' stderr || fail "the delays are not counted"
grep -qE '^Time: +2(\.0*)? ms' stderr || fail "the delays take no time"
contains stderr "leaves these uncovered: static48"
grep -qE '^This coverage holds for 2×2 words at [0-9]+ ps a cycle' stderr || fail "no conditions"
coverage=$(awk '$1 == "generated" { print $3 }' stderr)
expect 0 spotfp march generate "${small[@]}" --faults static48 --faults ramses --effort 0.02
cp stdout test.txt
equal "$(awk '$1 == "generated" { print $3 }' stderr)" "$coverage"
equal "$(missed test.txt --faults static48 --faults ramses --ports 1 --rows 2 --columns 2)" 0
(($(length) < alone + 18)) || fail "$(length)N is no shorter than the tests joined"
expect 0 spotfp march generate "${small[@]}" --no-delays --effort 0.01
! grep -q Del stdout || fail "a delay was forbidden"
grep -qE '^OC1 .*escaped' stderr || fail "what only a delay shows is not named"
expect 0 spotfp march generate --faults '<1_T/0/-> <0w1/0/->' --no-delays --effort 0.01
contains stderr "it needs a delay"

# Each row of the trade-off takes longer than the one before, and detects what it says.
expect 0 spotfp march generate "${small[@]}" --effort 0.01 --trade-off --format csv --as ascii
equal "$(head -n 1 stdout)" length,delays,seconds,detected,possible,escaped,unresolved,test
awk -F, 'NR > 2 && $3 < last { exit 1 } { last = $3 } END { exit NR < 3 }' stdout ||
    fail "the rows are too few, or out of order"
while IFS=, read -r _ _ _ detected _ _ _ test; do
    equal "$(spotfp march simulate "${test//\"/}" "${small[@]}" --by test --format csv |
        awk -F, 'END { print $(NF - 3) }')" "$detected"
done < <(tail -n +2 stdout)

# A read without a value would be one of a background that is not there.
for seed in 1 2 3; do
    expect 0 spotfp march generate --catalog out --faults '<0;1/0/->' --word-bits 4 --columns 1 \
        --effort 0.01 --seed $seed
    contains stdout "[word2]"
    ! grep -qE '[(,:]r[NSEW]?[),:]' stdout || fail "$(cat stdout) reads another background"
done

# In 1,024 bits, only word10 tells bit 0 from bit 512.
state=(--faults '<x;y/~y/->' --word-bits 1024)
expect 0 spotfp march generate "${state[@]}" --effort 0.01
cp stdout test.txt
equal "$(missed test.txt "${state[@]}")" 0
equal "$(missed "$(sed 's/; \[word10\].*/}/' test.txt)" "${state[@]}")" 2
equal "$(missed "$(sed 's/; \[word10\].*/}/' test.txt)" "${state[@]}" --word-bits 512)" 0
refusal "1024" spotfp march generate "${state[@]}" --word-bits 1025
equal "$(spotfp march export '[word7] any(w0)' --word-bits 130 --rows 2 --columns 2 |
    awk -F, 'NR == 2 { print $5 }')" 0x0ffffffffffffffff0000000000000000
refusal "64" spotfp march export MATS+ --word-bits 65 --as fail-log
