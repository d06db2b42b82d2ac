#!/usr/bin/env bash
# spotfp bist, as a user runs it.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

expect 0 spotfp bist --rows 64 --columns 32 --format csv
contains stdout "subtour 1*,4,7424,7168,14592,14592,228r"
contains stdout ",$((479 * 64 + 14 * 32 + 4)),$((479 * 64 + 12 * 32 + 1)),479r + 12q + 1"

expect 0 spotfp bist --euler 3
contains stdout "length 14"
expect 0 spotfp bist --euler 4 --format csv
equal "$(tail -n 1 stdout)" "49,1000,subtour 2"

# Plays exported cycles on a memory of its own, and prints the cycles and the failed comparisons.
play() {
    awk -F, -v columns="$1" -v stuck="${2:-}" '
        function get(row, column) { return (row "," column) == stuck ? 1 : cell[row, column] }
        NR == 1 { next }
        $4 != $7 * columns + $8 { failed++ }
        $3 == "write" { cell[$7, $8] = $5 }
        $3 == "sector-write" { for (c = $8; c < columns; c += 4) cell[$7, c] = $5 }
        $3 == "read" { failed += get($7, $8) "" != $5 "" }
        $3 == "verify" {
            ones = zeros = 0
            for (c = $8; c < columns; c += 2) {
                ones += get($7, c) == "1"
                zeros += get($7, c) == "0"
            }
            failed += ones + zeros != columns / 2 || (ones && zeros) != $5
        }
        END { print $1 + 1, failed + 0 }' stdout
}
expect 0 spotfp bist --rows 8 --columns 12 --export
equal "$(head -n 2 stdout)" "cycle,port,operation,address,data,compare,row,column,element
0,1,sector-write,0,0,0,0,0,1"
equal "$(play 12)" "$((479 * 8 + 14 * 12 + 4)) 0"
[ "$(play 12 5,7)" != "$(play 12)" ] || fail "the exported cycles pass a stuck cell"

expect 0 spotfp bist --coverage --against 'March C-' --format csv
equal "$(awk -F, '$2 == "yes" && $7 == "self-test" { models++; missed += $3 - $5 }
                  END { print models, missed }' stdout)" "15 0"
# 36 inner cells with 48 faults, 24 at an edge with 12, and 4 corners with 2.
contains stdout "DDNPSF+,yes,2024,296,2024,0,self-test"
contains stdout "DDNPSF+,yes,2024,296,0,0,March C-"
contains stdout "decoder D,yes,448,0,224,0,March C-"

expect 0 spotfp bist --rows 4 --columns 4 --coverage --through each
contains stdout 'generated, '
grep -q '^SAF.* 32 (100.0%) *32 (100.0%) *32 (100.0%)$' stdout || fail 'a test misses a stuck cell'
contains stdout "March C-, 20N"
contains stdout "misses 0 of the faults that the paper claims"

# What --escapes lists, --inject confirms on the whole array.
small=(--rows 4 --columns 4 --parts "decoder1,decoder2")
expect 0 spotfp bist "${small[@]}" --escapes --against MATS+
awk '$3 ~ /^(SAF|ANPSF|decoder)$/ && !seen[$3]++ { print $1, $2 }' stdout >escapes
equal "$(wc -l <escapes)" 3
while read -r fault at; do
    expect 0 spotfp bist "${small[@]}" --inject "$fault" --at "$at" --format csv
    contains stdout ",escapes,"
done <escapes

detects() {
    expect 0 spotfp bist --format csv --inject "${@:2}"
    contains stdout ",detected,"
    contains stdout "$1"
}
detects "subtour 2*" '<↑;↑;1;0;0/1/->' --at 2,5 --rows 64 --columns 128
detects "subtour 1*" '<1w0;1w0;0/1/->' --at '7, 7'
detects "subtour 1*" '<0w1;0/1/->' --at 4,4 --at 4,5
detects "row Decoder_2" 'row-mismatch@2' --at 3,5 --parts decoder1 --parts decoder2
detects "column Decoder_1" 'column-A(1)@1' --at 6 --parts decoder1
detects "comparator test" 'notS5/0@2'

refuses() {
    expect 2 spotfp bist "${@:2}"
    contains stderr "$1"
}
refuses "the next size that fits is 12" --rows 10
refuses "from 4 to 16384" --columns 0
refuses "from 4 to 16384" --rows 1meg
refuses "at most 16 rows" --coverage --rows 64
refuses "128 columns" --inject '<∀/0/->' --at 0,0 --columns 256
refuses "from 1 to 14" --euler 40
refuses "does not go with" --export --coverage
refuses "does not go with" --euler 3 --rows 8
refuses "--at needs --inject" --at 1,1
refuses "--against needs --coverage" --against MATS+
refuses "'rows' is not" --parts array,rows
refuses "needs 1 --at" --inject '<0;0;0;0;0/1/->'
refuses "4 neighbours, and that cell 2" --inject '<0;0;0;0;0/1/->' --at 0,0
refuses "good base cell" --inject '<0;0;0;0;0/0/->' --at 1,1
refuses "from 0,0 to 7,7" --inject '<∀/0/->' --at 8,0
refuses "such as 2,5" --inject '<∀/0/->' --at -1,0
refuses "twice" --inject '<0w1;0/1/->' --at 1,1 --at 1,1
refuses "two different ones" --inject row-C@1 --at 2,2
refuses "named like" --inject row-Z@1 --at 2,2
refuses "port" --coverage --against 'up(w0:-:-); up(r0:r0:r0)'

# OC1 only loses data over time, and the test never waits.
expect 0 spotfp characterize --defects OC3,OC1 -j 1 -o two
expect 0 spotfp bist --catalog two --rows 4 --columns 4 --format csv
equal "$(cut -d, -f1,5 stdout | LC_ALL=C sort | xargs)" "OC1,escaped OC3,detected defect,verdict"
expect 0 spotfp bist --catalog two --defect OC1
contains stdout "escaped 100.0%"
refuses "OC3" --catalog two --defect OC99
expect 0 spotfp catalog import two/faults.csv -o imported
refuses "imported catalog" --catalog imported
expect 0 spotfp characterize --ports 1 --defects SC2 -j 1 -o one
refuses "exactly two read-write ports" --catalog one
