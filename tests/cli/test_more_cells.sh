#!/usr/bin/env bash
# Cells in Spectre's language and among their drivers, moving supplies, and assist levels.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"
models=(-m "$source_dir/netlists/reference_models.sp")
kinds=("$source_dir/tests/cell/cells.sp" "${models[@]}")
six=("${kinds[@]}" --subckt six)
trial=(--solver draft --defects "SC2,OC3")

# One cell in three forms has the same faults, at a second corner too.
printf '[corner cool]\n[corner hot]\ntemp = 85\n' >corners.ini
trial_of() { expect 0 spotfp characterize "${@:2}" --vdd 1 --config corners.ini "${trial[@]}" -o "$1"; }
trial_of plain "${six[@]}"
trial_of spectre "$source_dir/tests/netlist/six.scs"
trial_of deck "$source_dir/tests/cell/among_drivers.sp" "${models[@]}"
contains stderr "left out: mload1 mload2 mwrite1 mwrite2 mdata1 mdata2 mword1 mword2"
# The forms order their devices differently. Rounding then decides whether a write before a hold
# moves that hold's boundary by one point, which makes a row of its own.
faults_of() { awk -F , '!($3 == $4 && $6 == "DRF" && $12 == "yes")' "$1/faults.csv"; }
cmp <(faults_of plain) <(faults_of spectre)
cmp <(faults_of plain) <(faults_of deck)

cat >kit.scs <<'END'
library kit
section tt
parameters leak=0.5M
model nch bsim4 type=n version=4.8 toxe=1.8n
model pch bsim4 type=p version=4.8 toxe=1.8n
endsection tt
endlibrary kit
END
sed -e 's/ref_n/nch/; s/ref_p/pch/; s/^include.*/include "kit.scs" section=tt/' \
    -e 's/^ends/R0 (wl far) resistor r=leak\nends/' "$source_dir/tests/netlist/six.scs" >cell.scs
expect 0 spotfp defects cell.scs
contains stderr "R0 (500 kΩ) counts as a wire"
sed -i 's|^ *I3|/*\n&|' cell.scs
refusal "start each of its lines with //" spotfp defects cell.scs

no_false_promise() {
    lacks "$1/faults.csv" unresolved
    expect 0 spotfp march replay MATS+ --catalog "$1" --samples middles --format csv
    contains stdout ",detected,fails,"
    lacks stdout ",detected,passes,"
}
for kind in supply_feedback gated_supply; do
    expect 0 spotfp characterize "${kinds[@]}" --subckt $kind --vdd 1 --defects SC2.1 -o $kind
    no_false_promise $kind
done

printf '%s\n' "[assist]" "word_line_offset = -0.15" "bit_line_offset = -150 mV" \
    "array_supply_offset = 0.1" >assist.ini
expect 0 spotfp characterize "${six[@]}" --vdd 1 --config assist.ini --defects SC1,SC2 -o assisted
no_false_promise assisted

# A resting cell knows only its own supply.
expect 0 spotfp characterize "${six[@]}" --vdd 1.1 --defects SC2 -o raised
stuck_until() { awk -F , '$1 == "SC2" && $6 == "SAF" { print $4; exit }' "$1/faults.csv"; }
within() { awk "BEGIN { exit !($1 >= $2 && $1 <= $3) }" || fail "$1 is not from $2 to $3"; }
within "$(stuck_until assisted) / $(stuck_until raised)" 0.97 1.03
within "$(stuck_until assisted) / $(stuck_until plain)" 0.5 0.95

# The levels as plain ngspice finds them, at the end of a write that fails.
ohms=$(awk -F , '$1 == "SC1" && $6 == "TF" { print $4; exit }' assisted/faults.csv)
spotfp deck assisted --defect SC1 --ohms "$ohms" --fp '<w↓/1/->' >write.sp
mapfile -t volts < <(measured write.sp sense_wl_a1 sense_bl_a1 sense_blb_a1)
within "${volts[0]}" 0.84 0.86
within "${volts[1]}" -0.15 -0.1
within "${volts[2]}" 0.97 1.01

expect 0 spotfp inspect "${six[@]}" --vdd 1 --config assist.ini --write-config again.ini
expect 0 spotfp characterize --config again.ini --defects SC1,SC2 -o assisted
refusal "the assist levels differ" spotfp characterize "${six[@]}" --vdd 1 --defects SC2 -o assisted
printf '[assist]\nword_line_offset = 0.8\n' >level.ini
refusal "give the difference" spotfp inspect "${six[@]}" --vdd 1 --config level.ini
