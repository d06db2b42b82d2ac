#!/usr/bin/env bash
# spotfp rtl: its files in Icarus, Verilator and Yosys, beside a macro, and in a user's bench.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

simulate() { iverilog -g2005 -o sim "$@" && vvp -n sim; }
verdict() { simulate "$@" | tail -n 1; }
synthesize() {
    yosys -q -p "read_verilog $1/bist.v; synth -top bist; check -assert;
        select -assert-none t:\$*latch* t:\$_DLATCH* t:\$_SR*; write_verilog -noattr gates.v"
}
is_clean() {
    equal "$(verilator --lint-only -Wall "$1/bist.v" 2>&1)" ""
    equal "$(verilator --lint-only -Wall "$1/memory.v" 2>&1)" ""
    synthesize "$1"
}
logs_agree() {
    spotfp march export "$@" --as fail-log >expected.csv
    diff expected.csv fails.csv || fail "the logs differ for $*"
}

# Gates do what the controller does, for every kind of port, and beside a macro's timing.
three=('[checkerboard] ⇑(n:w0:n); ⇑(r0:n:rS0,w1:n:rW1); [word1] ⇓(w1:n:rN); ⇓(rE0:w0:r)'
    --ports 1rw1w1r --rows 8 --columns 2 --word-bits 4 --write-size 2 --edge push-back
    --scramble-rows '0,1,3,2')
expect 0 spotfp rtl "${three[@]}" -o three
equal "$(verdict three/*.v)" PASS
equal "$(verdict three/bist.v three/testbench.v "$source_dir/tests/rtl/macro.v")" PASS
expect 0 spotfp rtl "${three[@]}" -o three --fault '<0w1;0/1/->' --at 3,2 --at 4,2
contains stdout 'victim 3,2, aggressor 4,2'
is_clean three
equal "$(verdict three/testbench.v three/memory.v gates.v)" FAIL
logs_agree "${three[@]}" --fault '<0w1;0/1/->' --at 3,2 --at 4,2

# Sides that are no power of two, or one line long.
odd=('any(w0); any(r0,w1); Del 3us; down(r1)' --background 'row-stripes,checkerboard' --rows 6
    --columns 3 --word-bits 3 --fast rows --scramble-rows '2,0,1' --fault '<1_T/0/->' --at '4,7')
expect 0 spotfp rtl "${odd[@]}" -o odd
is_clean odd
equal "$(verdict -Ptestbench.STOP_CLOCK=0 odd/*.v)" FAIL
logs_agree "${odd[@]}"
expect 0 spotfp rtl 'up(w0:n:n); up(n:rE:n)' --ports w,r,rw --rows 1 --columns 4 -o flat
is_clean flat

# Words too wide for the plain simulator. What fails was expected as the exported cycles say.
wide=('up(w0); down(r0,w1); up(r1)' --background 'checkerboard,word8' --rows 2 --columns 3 --word-bits 130)
expect 0 spotfp rtl "${wide[@]}" -o wide --fault '<∀/0/->' --at 1,388
equal "$(verilator --lint-only -Wall wide/bist.v 2>&1)" ""
equal "$(verdict wide/*.v)" FAIL
equal "$(tail -n +2 fails.csv | cut -d, -f1-4)" "$(spotfp march export "${wide[@]}" |
    awk -F, -v OFS=, '$3 == "read" && $4 == 4 && $5 ~ /^0x[23]/ { print $1, $2, $4, $5 }')"

# Masks, unknown data, a delay by idle clocks, and a second run.
expect 0 spotfp rtl 'up(w1); Del 1us; up(r1)' --rows 2 --columns 2 --word-bits 4 --write-size 2 \
    --init unknown --fault '<1_T/0/->' -o own
equal "$(simulate own/bist.v own/memory.v "$source_dir/tests/rtl/user.v" | paste -sd ,)" \
    'xxxx,10xx,1x11,1x10,done 1 fail 1 accesses 8 gap 100,done 1 fail 0 accesses 8 gap 100'

# A catalog's defect.
expect 0 spotfp characterize --defects SC2 --ports 1 --solver draft -j 1 -o out
short=(MATS+ --rows 4 --columns 2 --catalog out --defect SC2 --ohms 100 --at '2,1')
expect 0 spotfp rtl "${short[@]}" -o short
equal "$(verilator --lint-only -Wall short/memory.v 2>&1)" ""
equal "$(verdict short/*.v)" FAIL
equal "$(tail -n +2 fails.csv)" 28,1,5,1,0
logs_agree "${short[@]}"
expect 0 spotfp rtl "${short[@]}" --member 2 -o short
equal "$(verdict short/*.v)" FAIL
equal "$(tail -n +2 fails.csv)" 18,1,5,0,1
expect 0 spotfp rtl "${short[@]}" --ohms 1G -o short
equal "$(verdict short/*.v)" PASS

refusal 'such as -o' spotfp rtl MATS+
refusal '--ohms 7.5k' spotfp rtl MATS+ -o no --catalog out --defect SC2
refusal 'from 1 to 2' spotfp rtl "${short[@]}" --member 3 -o no
refusal 'a million seconds' spotfp rtl 'up(w0); Del 1e9s; up(r0)' -o no
[ ! -e no ] || fail "a refusal made the folder"
mkdir mine
echo 'module memory; endmodule' >mine/memory.v
refusal 'not Verilog that spotfp wrote' spotfp rtl MATS+ -o mine
equal "$(ls mine)" memory.v
