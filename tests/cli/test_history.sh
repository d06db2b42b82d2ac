#!/usr/bin/env bash
# Floating nodes, bursts, leads and the sense latch, from the circuit to the verdict and back.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

expect 0 spotfp characterize --defects OC5,OC6,OC13,OW,SW2,BC1 --solver draft -o out
# verdict DEFECT OHMS TEST OPTION...
verdict() {
    spotfp march simulate "${@:3}" --catalog out --through each --defects "$1" --format csv 2>notes |
        awk -F, -v ohms="$2" 'NR > 1 && $3 <= ohms && ($4 == "inf" || ohms <= $4) { print $5 }'
}
# begins DEFECT CLASS OHMS: its faults of that class begin there or below.
begins() {
    awk -F, -v d="$1" -v c="$2" -v r="$3" '$1 == d && $7 ~ c && $3 <= r { n++ } END { exit !n }' \
        out/faults.csv || fail "$1 has no $2 fault by $3"
}

equal "$(verdict OW 1e9 IFA-13) $(verdict SW2 1 IFA-13) $(verdict BC1 1 IFA-13)" \
    "detected detected detected"
contains notes "Sensing:   real"
[ "$(verdict OW 1e9 'March C-')" != detected ] || fail "March C- is promised a dead word line"
equal "$(verdict SW2 1 IFA-13 --sense random)" possible
contains notes "Sensing:   random"
equal "$(verdict OC13 300e3 IFA-13)" possible
equal "$(verdict OC6 1e8 IFA-13)" detected
begins OC5 1PF 6e9
begins OC13 1PF 115e3
expect 0 spotfp explain out --defect OC13 --ohms 1k
contains stdout "16 operations in a row, and a hold of 1 ms at 27 °C"
contains stdout "2 reads: from"
# The deck of a burst measures in the cycle that fails.
expect 0 spotfp explain out --defect OC13 --ohms 115k --fp '<0r0r0/0/?>'
spotfp deck out --defect OC13 --ohms 115k --fp '<0r0r0/0/?>' >burst.sp
near_volts "$(sed -nE 's|.* BL1a is at ([0-9.]+) V and /BL1a.*|\1|p' stdout)" "$(measured burst.sp sense_bl_a1)"
contains out/report.html "by successive reads"
expect 0 spotfp march simulate MATS --catalog out --rows 1024
contains stderr "made for columns of 128 cells"

# ngspice bears out the dead word line, and a random test.
expect 0 spotfp march replay IFA-13 --catalog out --defect OW --ohms 1g
contains stdout "predicted detected; in ngspice: fails"
expect 0 spotfp march replay 'up(w1:n); Del; up(n:r1); down(w0:n,w0:n); down(r0:n)' --catalog out \
    --defect OC5 --ohms 1k
contains stdout "predicted escaped; in ngspice: passes"
expect 0 "$source_dir/scripts/check-history.py" out --program "$program" --tests 1 --defects OC5,SW2
contains stdout "false_promise 0"

# The set-up file chooses the cautious reading, and the fast simulator keeps within the plain one.
printf '[bench]\nsense = random\n' >random.ini
expect 0 spotfp characterize --ports 1 --defects OC7 --config random.ini --solver draft -o random
expect 0 spotfp march simulate MATS --catalog random
contains stdout "Sensing:   random"
expect 0 "$(dirname "$program")/tests/march_audit" random 'any(w0); up(r0,w1,r1); Del; down(r1,w0); up(r0)'
