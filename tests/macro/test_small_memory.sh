#!/usr/bin/env bash
# The example memory as the bench, from its map to the verdicts at its pins.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

memory=$source_dir/netlists/small_memory.sp
kit=(-m "$source_dir/netlists/reference_models.sp" --vdd 1)
test='{⇕(w0,r0,w1,r1,w0,r0)}'

expect 0 spotfp characterize "$memory" "${kit[@]}" --macro --period 1n --defects SC2,SB2 -o out
contains stderr "row 7, column 3, which is bit 1 of address 13"
contains stderr "of those of the whole memory"
contains out/report.html "The bench is the memory memory_16x2"

# Its controller has its organization and its period.
expect 0 spotfp rtl "$test" --catalog out -o rtl
contains stdout "8×2, 2-bit words, scrambled"
contains stdout "a period of 1 ns"

# So has a generated test, which is checked in the order in which that controller runs it.
expect 0 spotfp march generate --catalog out --effort 0.01
contains stderr "at 1 ns a cycle"
contains stderr "scrambled, logical order"
contains stderr "Hamdioui's procedure"

# By scripts/check-at-pins.py, the whole memory fails at the first resistance and passes at the second.
expect 0 spotfp march simulate "$test" --catalog out --format csv
within() {
    awk -F, -v defect="$1" -v fails="$2" -v passes="$3" '$1 == defect && $5 == "detected" { last = $4 }
        END { exit !(last > fails && last < passes) }' stdout ||
        fail "$1 is not detected to between $2 and $3 Ω:"$'\n'"$(cat stdout)"
}
within SC2 25800 28500
within SB2 22700 25100

expect 0 spotfp march simulate "$test" --catalog out
contains stdout "8×2, 2-bit words"
contains stdout "scrambled"
contains stdout "The bench is the memory memory_16x2"

# The deck and the replay have the trimmed memory, without the search's shortcuts.
expect 0 spotfp deck out --defect SB2 --ohms 100 --fp '<r1/↓/0>'
ngspice -n -b stdout >ngspice.log 2>&1
awk '$1 == "sense_read_a1" { low = $3 < 0.1 } END { exit !low }' ngspice.log || fail "the pin is not 0"
expect 0 spotfp march replay '{⇕(w1,r1)}' --catalog out --defect SC2 --ohms 1k
contains stdout "predicted detected; in ngspice: fails"

# A clock that is too fast.
refusal "fails at a period of 150 ps" spotfp inspect "$memory" "${kit[@]}" --macro --period 150p
contains stderr "so try --period 0."

# Another compiler's pins, without a multiplexer, with enough rows for a sample of the addresses.
"$source_dir/scripts/generate-memory" 32 1 2 |
    sed -E 's/clk0/CK/g; s/csb0/CEN/g; s/web0/WEN/g; s/addr0\[([0-9])\]/AD\1/g;
        s/din0\[(.)\]/D<\1>/g; s/dout0\[(.)\]/Q<\1>/g' >other.sp
printf '%s\n' '[memory]' 'clock = CK' 'enable = !CEN' 'write_enable = !WEN' 'address = AD' \
    'data_in = D' 'data_out = Q' 'victim = 0,0' 'period = 1n' >other.ini
expect 0 spotfp inspect other.sp "${kit[@]}" --config other.ini --format csv -o again.ini
contains stdout "which is bit 0 of address 0"
scrambled=$(for ((row = 0; row < 32; row++)); do echo $((row ^ row % 4 / 2)); done | xargs)
equal "$(sed -n '/^row,/,/^$/p' stdout | cut -d, -f2 | xargs)" "address $scrambled"
equal "$(tail -n 2 stdout | cut -d, -f2,3 | xargs)" "0,0 0,1"
contains again.ini "enable = !CEN"
