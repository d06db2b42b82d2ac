#!/usr/bin/env bash
# What a designer does with a simulated catalog: explain a fault, rebuild, resize and compare.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

characterize() {
    expect 0 spotfp characterize "$1" -m "$source_dir/netlists/reference_models.sp" --vdd 1 \
        --subckt reference_2 --defects SC2 -j 1 -o "$2"
}
characterize "$source_dir/netlists/reference_cell.sp" out

# middle FP: a resistance well inside that primitive's range.
middle() { awk -F, -v fp="$1" '$5 == fp { print sqrt($3 * $4); exit }' out/faults.csv; }
double_read='<r1:r1/↓/0>'
ohms=$(middle "$double_read")

expect 0 spotfp explain out --defect sc2 --ohms "$ohms" --svg waves.svg --csv waves.csv
contains stdout 'SC2 is a short: T to Vss.'
contains stdout 'it takes 2 ports at once to show it'
contains stdout "$double_read, wRDF&wRDF (2PF1)"
contains stdout 'Port b reads C1 as 0 instead of 1.'
contains stdout 'C1 ends at 0 instead of 1.'
lacks stdout 'differs from the catalog'
contains waves.svg "<svg xmlns='http://www.w3.org/2000/svg'"
contains waves.svg 'With SC2 at'

# The words, the table and plain ngspice agree on the voltages.
column() { awk -F, -v name="$1" 'NR == 1 { while ($++c != name); } END { print $c }' waves.csv; }
near_volts "$(column c1_t)" 0
near_volts "$(column good_c1_t)" 1
told=$(sed -nE 's|.* BL1a is at ([0-9.]+) V and /BL1a.*|\1|p' stdout | head -n 1)
spotfp deck out --defect SC2 --ohms "$ohms" --fp "$double_read" >deck.sp
near_volts "$told" "$(measured deck.sp sense_bl_a1)"

expect 0 spotfp explain out --defect SC2 --ohms 0
contains stdout 'a single port is enough'
contains stdout '<∀/0/->, SAF'
expect 0 spotfp explain out --defect SC2 --ohms 1meg
contains stdout 'it causes no fault'
contains stdout 'Not at this resistance'
lacks stdout 'instead of'
expect 0 spotfp explain out --defect SC2 --ohms "$ohms" --fp '<1r1/0/0>'
contains stdout 'Not at this resistance: <r1/↓/0>'
contains stdout 'Port a reads C1 as 1, as it should.'
expect 2 spotfp explain out --defect SC2 --ohms 1k --fp '<r0/↑/1>'
contains stderr 'at any resistance'
expect 2 spotfp explain out --defect OC3 --ohms 1k
contains stderr 'it has SC2'
expect 2 spotfp explain out --defect SC2 --ohms 1k --csv out/faults.csv
expect 2 spotfp report out -o out/catalog.db
contains stderr 'is not a report that spotfp wrote'

# From catalog.db alone, somewhere else and without ngspice, to the same bytes.
mkdir moved
cp out/catalog.db moved
export SPOTFP_NGSPICE=$PWD/no-ngspice.so
expect 0 spotfp catalog rebuild moved
contains stderr 'the same faults'
diff -r out moved
rm moved/report.html
expect 0 spotfp report moved/catalog.db
cmp out/report.html moved/report.html
expect 1 spotfp explain out --defect SC2 --ohms "$ohms"
contains stdout 'All primitives at this resistance'
unset SPOTFP_NGSPICE

# Wider pull-downs make a double read safer, whatever the nets are called.
sed -E 's/^\.param wd=\{(.*)\}/.param wd={1.3*\1}/; s/\bt\b/q/g; s/\bf\b/qb/g; s/bl_a/bit0/g' \
    "$source_dir/netlists/reference_cell.sp" >wide.sp
characterize wide.sp wide
expect 0 spotfp catalog diff out wide --format csv
contains stdout "SC2,nominal,$double_read,wRDF&wRDF,moved"
expect 0 spotfp catalog diff out wide --summary --format csv
grep -qE '^SC2,nominal,any,moved,0,[0-9.]+,0,[0-9.]+,0\.0,-[1-9]' stdout || fail "$(cat stdout)"
expect 0 spotfp catalog diff out wide --summary
grep -qE '^SC2 +nominal +any +narrower ' stdout || fail "$(cat stdout)"
expect 0 spotfp catalog diff wide out --summary
grep -qE '^SC2 +nominal +any +wider ' stdout || fail "$(cat stdout)"
