#!/usr/bin/env bash
# spotfp diagnose, on logs of the plain simulator, of ngspice, and made up.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

expect 0 spotfp characterize --ports 1 --solver draft --defects SC2,SB2,cBCC1,OC3 -j 1 -o out
memory=(--rows 16 --columns 8)
test='March C-'
log() { spotfp march export "$test" --as fail-log --catalog out "${memory[@]}" --defect "$@" 2>/dev/null; }
diagnose() { spotfp diagnose "$1" --test "$test" --catalog out "${memory[@]}" --format csv "${@:2}"; }
# rank_of DEFECT OHMS ROW COLUMN: the ranks in stdout of the rows that hold it.
rank_of() {
    awk -F, -v d="$1" -v r="$2" -v row="$3" -v column="$4" \
        '$2 == d && $3 <= r + 0 && ($4 == "inf" || r + 0 <= $4) && $5 == row && $6 == column { print $1 }' stdout |
        sort -u | paste -sd ' '
}

# One cell. A hard short and a hard open fail alike.
log SC2 --ohms 5k --at 9,3 >cell.csv
expect 0 diagnose cell.csv --bitmap fails.svg
contains stdout rank,defect,r_min_ohm,r_max_ohm,row,column,
equal "$(rank_of SC2 5000 9 3)/$(rank_of OC3 1e6 9 3)/$(rank_of SC2 1e6 9 3)" 1/1/
lacks stdout 1,cBCC1
contains fails.svg 'M192 288h64v32h-64z'
cp stdout clean
expect 0 diagnose cell.csv --format table
contains stdout '       9  . . . # . . . .'
contains stdout 'Site 1: row 9, column 3'

# A weak test cannot tell the short from a bridge to the next cell, and the further test can.
test='up(w0); up(r0,w1)'
log SC2 --ohms 5k --at 9,3 --member 2 >weak.csv
expect 0 diagnose weak.csv --further further.march
contains stdout 1,cBCC1
contains stderr 'This further test'
test=further.march
log SC2 --ohms 5k --at 9,3 --member 2 >again.csv
expect 0 diagnose again.csv
equal "$(rank_of SC2 5000 9 3)" 1
lacks stdout 1,cBCC1
test='March C-'

# Likelihoods order a rank.
for likeliest in SC2 OC3; do
    printf 'defect,likelihood\nSC2,1\nOC3,1\n' | sed "s/$likeliest,1/$likeliest,1000/" >weights.csv
    expect 0 diagnose cell.csv --likelihoods weights.csv
    equal "$(sed -n 2p stdout | cut -d, -f2)" $likeliest
done

# The same log as testers and spreadsheets save it.
same() {
    expect 0 diagnose variant.csv
    cmp -s stdout clean || fail "this log reads differently:"$'\n'"$(cat variant.csv)"
}
{ printf '\xEF\xBB\xBFLot 7, wafer 3;;\r\n\r\n' && sed 's/,/;/g; s/$/\r/' cell.csv; } >variant.csv && same
for spelling in 0x%X %E %04x %Xh "12'h%03x"; do
    awk -F, -v OFS='\t' -v f="$spelling" 'NR > 1 { $3 = sprintf(f, $3) } { $1 = $1; print }' cell.csv >variant.csv
    same
done
{ echo 'Addr,Actual,Cycle,Die' && tail -n +2 cell.csv | sort -r | awk -F, '{ print $3 "," $5 "," $1 ".0,7" }'; } >variant.csv
same
{ cat cell.csv && tail -n 1 cell.csv && echo 'End of log'; } >variant.csv && same
contains stderr 'skipped as a remark'

# A log that was cut, even in the middle of a row.
head -n 2 cell.csv >cut.csv
expect 0 diagnose cut.csv
equal "$(rank_of SC2 5000 9 3)" 1
expect 0 diagnose cut.csv --log whole
equal "$(rank_of SC2 5000 9 3)" ""
# Both cells of a bridge fail this test, and the first alone looks like a short.
test='up(w0); up(w1); up(r1)'
log cBCC1 --ohms 1k --at 9,3 | head -n 2 >cut.csv
expect 0 diagnose cut.csv
equal "$(rank_of SC2 5000 9 3) $(rank_of cBCC1 1000 9 3)" '1 2'
expect 0 diagnose cut.csv --log cut
equal "$(rank_of SC2 5000 9 3) $(rank_of cBCC1 1000 9 3)" '1 1'
test='March C-'
log SB2 --ohms 100 --at 0,5 >column.csv
head -n 8 column.csv | head -c -4 >cut.csv
expect 0 diagnose cut.csv
equal "$(rank_of SB2 100 "" 5)" 1
contains stderr 'this last row is left out'
contains stderr 'cut short'

# An undecided read, and independent defects: a column, a cell on it, and two other cells.
sed '2s/,0$/,X/' cell.csv >undecided.csv
expect 0 diagnose undecided.csv
equal "$(rank_of SC2 5000 9 3)" 1
memory=(--rows 64 --columns 8)
{ log SB2 --ohms 100 --at 0,5 && log SC2 --ohms 5k --at 30,5 --member 2 &&
    log SC2 --ohms 5k --at 9,3 && log cBCC1 --ohms 1k --at 50,0; } >several.csv
expect 0 diagnose several.csv
equal "$(rank_of SB2 100 "" 5) $(rank_of SC2 5000 9 3) $(rank_of cBCC1 1000 50 0)" '1 1 1'
expect 0 diagnose several.csv --by site
contains stdout ',30,5,30,5,1,'

# No defect fails the first and the third read of 0 with the reads of 1 that lie between them.
printf 'cycle,port,address,expected,got\n512,1,0,0,1\n1536,1,0,1,0\n4608,1,0,0,1\n' >odd.csv
expect 0 diagnose odd.csv --defects SC2,cBCC1
equal "$(wc -l <stdout)" 1
contains stderr unexplained
head -n 1 cell.csv >empty.csv
expect 0 diagnose empty.csv
contains stderr 'no failing read'

# Words: the radix of bare data shows in what is expected.
memory=(--rows 8 --columns 4 --word-bits 8 --scramble-rows '0,1,3,2')
log SC2 --ohms 5k --at 3,18 --member 2 >word.csv
expect 0 diagnose word.csv
equal "$(rank_of SC2 5000 3 18)" 1
cp stdout clean
sed 's/0x//g' word.csv >variant.csv && same
sed 's/0x00/00000000/; s/0x10/00010000/' word.csv >variant.csv && same
head -c -2 word.csv >cut.csv
expect 0 diagnose cut.csv
equal "$(rank_of SC2 5000 3 18)" 1
contains stderr 'lacks digits'
cp stdout clean
for cut in 0x 0b 0b0001 '0b000?'; do
    sed "\$s/0x10\$/$cut/" word.csv >variant.csv && same
    contains stderr 'this last row is left out'
done
sed 's/0x00/0/; s/0x10/10/' word.csv >variant.csv
refusal 'decimal, hexadecimal or binary' diagnose variant.csv

# ngspice knows nothing of the model.
memory=(--rows 2 --columns 2)
spotfp march replay "$test" --catalog out --defect cBCC1 --ohms 2k --as fail-log >spice.csv 2>/dev/null
expect 0 diagnose spice.csv
equal "$(rank_of cBCC1 2000 0 0)" 1

memory=(--rows 16 --columns 8)
wrong() { printf 'cycle,port,address,expected,got\n%s\n128,1,0,0,1\n' "$1" >wrong.csv && diagnose wrong.csv; }
refusal 'wrong.csv:2: in cycle 130 the test reads address 1' wrong 130,1,2,0,1
refusal 'compares no read of port 1' wrong 129,1,0,0,1
refusal 'ends with cycle 1279' wrong 1280,1,0,0,1
refusal 'expects 0x0' wrong 130,1,1,1,0
refusal 'no 1-bit word' wrong 130,1,1,0,2
refusal 'no whole number' wrong 1.305E+02,1,1,0,1
refusal 'needs a row of headings' diagnose weights.csv
refusal 'cell.csv' diagnose cell.csv --bitmap cell.csv
refusal 'which test' spotfp diagnose cell.csv --catalog out
