#!/usr/bin/env bash
# The whole job on the reference cell, and what it must share with the Hamdioui paper.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

query() { sqlite3 "$folder/catalog.db" "$1"; }
has() { [ "$(query "SELECT count(*) FROM faults WHERE defect = '$1' AND $2")" -gt 0 ] || fail "$1: no $2"; }

# characterize PORTS GROUPS [OPTION]...: all are finished and resolved, and are fault-free at the harmless end.
characterize() {
    folder=ports$1
    expect 0 spotfp characterize --ports "$1" -o "$folder" "${@:3}"
    equal "$(query "SELECT count(*) FROM progress WHERE done = planned AND done > 0")" "$2"
    equal "$(query "SELECT count(*) FROM behaviour WHERE outcome = 'unresolved'")" 0
    equal "$(query "SELECT count(*), sum(faulty) FROM behaviour JOIN defects ON name = defect
                    WHERE iif(kind = 'open', r_min_ohm = 0, r_max_ohm > 1e99)")" \
        "$(query "SELECT sum(planned) FROM progress")|0"
    equal "$(wc -l <stdout)" $(($2 + 1))
}

# needs_all DEFECT CONDITION FEWER: such faults exist, only where reads that match FEWER pass.
needs_all() {
    has "$1" "$2"
    equal "$(query "SELECT count(*) FROM (SELECT * FROM faults WHERE defect = '$1' AND $2) AS f
                    JOIN faults AS g USING (defect) WHERE ($3)
                    AND g.r_min_ohm <= f.r_max_ohm AND f.r_min_ohm <= g.r_max_ohm")" 0
}

characterize 1 42 --solver draft
equal "$(query "SELECT count(*) FROM faults WHERE class NOT LIKE '1PF%'")" 0

characterize 2 49
contains stderr "pulse_seconds"
equal "$(head -n 1 ports2/faults.csv | cut -d, -f1-8)" \
    defect,corner,r_min_ohm,r_max_ohm,fp,model,class,in_paper
for defect in OC3 OC4 SC2 cBCC3; do
    for model in 'wDRDF&wDRDF' 'wRDF&wRDF'; do
        needs_all $defect "model = '$model'" "g.fp GLOB '<r?/*' OR g.model = 'SAF'"
    done
done
has OC3 "fp = '<r0:r0/↑/0>'"
for defect in rBCC1 rBCC2 cBCC1 cBCC2 dBCC1 dBCC2; do has $defect "class = '2PF2v' AND in_paper"; done
for defect in BC6 BC7 rBCC6 rBCC8; do has $defect "class = '2PF2av' AND in_paper"; done
for defect in rBCC1 rBCC2 rBCC5; do has $defect "class = '2PF2a' AND in_paper"; done
has SC2 "model = 'SAF' AND r_min_ohm = 0"
has BC1 "model = 'USF' AND r_min_ohm = 0"
has SW2 "model = 'NAF' AND r_min_ohm = 0 AND ports = 'a'"

# ngspice by itself shows the example primitive: both ports read 0, and the cell ends at 1.
ohms=$(query "SELECT (r_min_ohm + r_max_ohm) / 2 FROM faults WHERE defect = 'OC3' AND fp = '<r0:r0/↑/0>'")
spotfp deck ports2 --defect OC3 --ohms "$ohms" --fp '<r0:r0/↑/0>' >deck.sp
ngspice -b deck.sp >measured 2>&1
awk '{ v[$1] = $3 } END { exit !(v["final_c1_t"] > 0.9 && v["final_c1_f"] < 0.1 &&
    v["sense_blb_a1"] - v["sense_bl_a1"] > 0.05 && v["sense_blb_b1"] - v["sense_bl_b1"] > 0.05) }' \
    measured || fail "the deck shows something else: $(cat measured)"
expect 2 spotfp deck ports2 --defect OC1 --ohms 1k --fp '<r0:r0/↑/0>'
contains stderr "OC1 gives no <r0:r0/↑/0>"

# The default sweep agrees with the plain grid on a sample of every kind of defect.
expect 0 "$(dirname "$program")/tests/sweep_audit" ports2 211 24 plain "$(nproc)"
contains stdout "different 0"

folder=ports3
expect 0 spotfp characterize --ports 3 --defects OC3 -o $folder
needs_all OC3 "fp GLOB '<r0:r0:r0/↑/?>'" "g.fp GLOB '<r0/*' OR g.fp GLOB '<r0:r0/*'"
