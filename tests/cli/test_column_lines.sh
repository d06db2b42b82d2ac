#!/usr/bin/env bash
# Cells with a column line, and ports that have lines in common.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"
kinds=("$source_dir/tests/cell/cells.sp" -m "$source_dir/netlists/reference_models.sp" --vdd 1)

# check KIND DEFECTS: nothing is unresolved, in a large memory either, and no promise is false.
check() {
    expect 0 spotfp characterize "${kinds[@]}" --subckt "$1" --defects "$2" --solver draft -o "$1"
    expect 0 spotfp march simulate "March C-" --catalog "$1" --format csv
    lacks stdout unresolved
    expect 0 spotfp march replay MATS+ --catalog "$1" --samples middles --format csv
    contains stdout ",detected,fails,"
    lacks stdout ",detected,passes,"
}
# fault KIND DEFECT FP: its highest resistance, ports, victim and aggressor.
fault() { awk -F , -v d="$2" -v fp="$3" '$1 == d && $5 == fp { print $4, $9, $10, $11 }' "$1/faults.csv"; }

# A write to another row half-selects the 10T, and lets a short at its inner node drain the 1.
check interleaving XS2
read -r ohms rest < <(fault interleaving XS2 '<w0;1/↓/->')
equal "$rest" "a C1 C2"

# keeps OHMS: whether plain ngspice keeps that 1 while the column line alone is on.
keeps() {
    printf '%s\n' "* half-selected" ".include $source_dir/netlists/reference_models.sp" \
        ".include $source_dir/tests/cell/cells.sp" "x1 vdd vdd 0 wwl vdd vdd 0 interleaving" \
        "vdd vdd 0 1" "vwwl wwl 0 pulse(0 1 1n 80p 80p 0.6n 9n)" "rshort x1.left 0 $1" \
        ".ic v(x1.q)=1 v(x1.qb)=0" ".tran 2p 3n" ".measure tran q find v(x1.q) at=3n" .end >half.sp
    ngspice -b half.sp 2>&1 | awk '$1 == "q" { print ($3 > 0.5 ? "yes" : "no") }'
}
echo "set num_threads=1" >.spiceinit
equal "$(keeps "$(awk "BEGIN { print $ohms * 0.95 }")")" no
equal "$(keeps "$(awk "BEGIN { print $ohms * 1.05 }")")" yes

# With the column line outermost, the same short hangs on the bit line while another row is read.
check cross_point XS2
fault cross_point XS2 '<r1/1/0>' >found
contains found " a C2"

# A write word line that is stuck on disturbs the other port's reads, on the lines that they share.
check shared_bit_lines SW1.1
fault shared_bit_lines SW1.1 '<0;r1/1/0>' >found
contains found " b C2|C4 C1|C3"
refusal "a and b in one cycle" spotfp march simulate "any(w0:n); up(w1:r0)" --catalog shared_bit_lines
