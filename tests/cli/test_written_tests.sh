#!/usr/bin/env bash
# March tests and fault lists as people write them.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

# reads NAME NOTATION TEXT: a file with that text holds that one test.
reads() {
    printf '%b' "$3" >test.march
    expect 0 spotfp march export test.march --as ascii
    equal "$(cat stdout)" "$2"
    expect 0 spotfp march simulate test.march --faults '<0/1/->'
    contains stdout "Test:    $1 ("
}
plain='{any(w1); down(r1,w0)}'
reads 'Probe 7' "$plain" 'Probe 7: {any(w1); down(r1,w0)}\n'
reads 'Delay test (3N)' "$plain" 'Delay test (3N): any(w1); down(r1,w0)\n'
reads 'March RAW1' "$plain" '# mine\nMarch RAW1:\nM0: any(w1)\nM1: down(r1,w0)\n'
reads 'Wafer sort' "$plain" 'Wafer sort\n\n(1) any w1\nStep 2: down r1 w0\n'
reads test.march '{any(n:w1); down(r1:n,n:w0)}' 'any(n:w1)\ndown(r1:n,\nn:w0)\n'
reads 'The r1 test' "$plain" 'The r1 test: {any(w1); down(r1,w0)}'
reads List '{any(w1); Del 1s; any(r1)}' 'List\n- any(w1)\n• Del = 1 s\n3 any(r1)\n'
reads Bake '{any(w1); Del 250ms; Del 2us; Del; any(r1)}' \
    'Bake\n1. any(w1)\n2. Del 250 ms\n3) wait(2µs) 4. Del 5. any(r1)\n'
for hammer in 'r1^3' 'r1^{3}' 'r1³' '(r1)^3' 'r1*3' 'r1×3'; do
    reads test.march '{any(w1); up(r1,r1,r1,w0)}' "any(w1); up($hammer,w0)"
done
reads test.march '{any(w1,r1,w1,r1); up(r1)}' 'any((w1,r1)^2)^r1'
printf 'First\n1. any(w0)\n2. up(r0)\n\nSecond\n1. any(w1)\n2. up(r1)\n' >two.march
expect 0 spotfp march simulate two.march --faults '<0/1/->' --format csv
equal "$(cut -d, -f7 stdout | xargs)" 'test First Second'

# A mistyped first element is not a name.
printf 'anny(w0)\nany(w1)\n' >typo.march
refusal 'typo.march:1:' spotfp march export typo.march
refusal 'at most 10000' spotfp march export 'any(w0); up(r0^99999999999999999999)'
refusal 'number of repeats' spotfp march export 'any w0 up r0^n'
refusal 'with its unit' spotfp march export 'any(w0); Del 100; any(r0)'
for word in w0x55 wFF w0101 w55h w0b01 "w8'h55"; do
    refusal --background spotfp march export "any($word); any(r0)"
done
refusal 'at least 5 bits' spotfp march export MATS --word-bits 4 --background word3
refusal 'at least 2 bits' spotfp march simulate '[word1] any(w0); any(r0)' --faults static48
expect 0 spotfp march export MATS --word-bits 5 --background word3 --as ascii

# Twelve reads in a row sensitize the fault, and eleven do not.
detects() {
    expect 0 spotfp march simulate "$1" --faults "$2" --format csv "${@:4}"
    equal "$(tail -n +2 stdout | cut -d, -f3 | xargs)" "$3"
}
detects 'any(w0); any(r0^12)' '<0r0^12/1/1> <0r0^13/1/1> <0r0^12/1/0>' '1 0 0'
detects 'any(w0); any(w1,r1^16)' '<0w1r1^16/0/0>' 1
hammers='<xrx^12/~x/x> <0w1r1^9;y/~y/-> <1;0(w1w0)^5/1/->'
expect 0 spotfp march generate --faults "$hammers" --effort 0.1
cp stdout long.march
detects long.march "$hammers" '1 1 1 1 1'

# Labels name the faults, as a table's model column does.
printf 'Slow rise = <0w1/0/->\nHammer: <0r0r0/1/1>\n' >named.txt
printf 'Primitive;Model\n<0w1/0/->;Slow rise\n<0r0r0/1/1>;Hammer\n' >named.csv
for list in named.txt named.csv; do
    expect 0 spotfp march simulate MATS++ --faults $list --format csv
    equal "$(tail -n +2 stdout | cut -d, -f2 | paste -sd/)" 'Slow rise/Hammer'
done
expect 0 spotfp march simulate MATS++ --faults named.txt --explain 'slow rise'
contains stdout '<w↑/0/->'

# An inversion is two linked primitives, which undo each other only with an aggressor each.
inversion='<1w0;0/1/->*<1w0;1/0/->'
detects 'March C-' "$inversion" 1
contains stderr '--aggressors each'
detects 'March C-' "$inversion" 1 --aggressors shared
lacks stderr note
detects 'March C-' "$inversion" 0 --aggressors each
contains stdout '<w↓;d;0/↑/->*<d;w↓;1/↓/->'
refusal 'more than 4 cells' spotfp march simulate MATS --faults '<0;0;0/1/->*<1;1;1/0/->' \
    --aggressors each
