#!/usr/bin/env bash
# What is no memory, or lacks a pin, is refused with the key that would mend it.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

memory=$source_dir/netlists/small_memory.sp
kit=(-m "$source_dir/netlists/reference_models.sp" --vdd 1)
refused() { refusal "$1" spotfp inspect "$2" "${kit[@]}" --macro --period 1n "${@:3}"; }

"$source_dir/scripts/generate-memory" | cmp - "$memory"

refused "is no memory of reference_1" "$source_dir/netlists/reference_cell.sp" --subckt reference_1
contains stderr "top = NAME"
sed 's/clk0/phi/g' "$memory" >no_clock.sp
refused "has no clock pin" no_clock.sp
contains stderr "clock = NAME"
contains stderr "phi"
sed 's/^+ addr0\[0\]/+ test addr0[0]/; s/^xc1 /xt test idle vdd vss inverter\nxc1 /' "$memory" >extra.sp
refused "have no meaning: test" extra.sp
contains stderr "tie_low"
sed '/^mpuf\|^mpdf/d; /^.subckt amplifier/,/^.ends/{/^xpf\|^xnf/d}' "$memory" >no_cell.sp
refused "--subckt" no_cell.sp

refused "has rows 0 to 7 and columns 0 to 3" "$memory" --victim 8,0
refused "ROW,COLUMN" "$memory" --victim 3
refusal "--period" spotfp inspect "$memory" "${kit[@]}" --macro
refusal "goes with --macro" spotfp inspect "$memory" "${kit[@]}" --period 1n
refusal "needs the netlist" spotfp inspect --macro --period 1n
printf '[memory]\ntop = memroy\n' >top.ini
refused "delete it to take memory_16x2" "$memory" --config top.ini
printf '[bench]\npulse_seconds = 1n\n' >pulse.ini
refused "generic bench" "$memory" --config pulse.ini

# The generic bench says what it is, and when its pulse is unreal.
printf '[bench]\ncolumn_height = 8\n' >short.ini
expect 0 spotfp inspect --ports 1 --config short.ini
contains stdout "resistances are indicative"
contains stdout "which no memory has"
