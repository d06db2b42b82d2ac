#!/usr/bin/env bash
# Workers that crash, hang or fail.
# shellcheck source=tests/campaign/support.sh
source "$(dirname "$0")/support.sh"

printf '[solver]\ntimeout_seconds = 2\n' >limit.ini
options=(--ports 1 --defects SC2)

# A worker that takes long moves no bar. This one waits beside the other cases.
mkdir long
FAULTY_DIR=$scratch/long FAULTY_RULE='stall count 1 1' \
    "$program" characterize -j 1 "${options[@]}" --timeout 1000 -o long/out &>long/log &
waiting=$!

expect 0 campaign -o whole
total=$(simulated)

# One accident costs one simulation, and changes nothing.
FAULTY_RULE='crash count 9 9' expect 0 campaign -o crashed
equal "$(simulated)" $((total + 1))
same_faults whole crashed
stall_at 9 --config limit.ini -o hung
ends_with 0
same_faults whole hung

# The process between the parent and ngspice is replaced too, and its unit repeated.
for signal in KILL STOP; do
    stall_at 9 -o $signal
    kill -$signal "$(pgrep -P "$pid")"
    ends_with 0
    equal "$(simulated)" $((total + 9))
    same_faults whole $signal
done

# A range that always fails is neither a pass nor a fault. SC2 is a stuck-at fault throughout it.
in_range='r_min_ohm <= 100 AND r_max_ohm >= 100'
[ "$(query whole "SELECT count(*) FROM faults WHERE $in_range")" -gt 0 ] || fail "no fault to lose"
FAULTY_RULE='error ohms 0 300' expect 3 campaign -o failed
contains stdout "(unresolved)"
contains stderr "unresolved at some resistances, so faults may be missing for SC2"
equal "$(query failed "SELECT count(*) FROM faults WHERE $in_range")" 0
outcomes() { query "$1" "SELECT DISTINCT outcome FROM behaviour WHERE $in_range AND experiment $2"; }
equal "$(outcomes failed "NOT LIKE '% times'")" unresolved
# A burst in which the tables show no history is not given to ngspice, so it cannot fail there.
equal "$(query failed "SELECT count(*), sum(transients) FROM experiments
    WHERE description LIKE '% times'")" '2|0'
equal "$(outcomes failed "LIKE '% times'")" "$(outcomes whole "LIKE '% times'")"
expect 3 spotfp catalog show failed
contains stderr "unresolved"
expect 3 spotfp catalog merge failed -o still

# Where ngspice runs the bursts too, they are as unresolved as the rest.
printf '[sweep]\nmin_ohms = 290\nmax_ohms = 310\n' >edge.ini
FAULTY_RULE='error ohms 0 300' expect 3 campaign --solver ngspice --config edge.ini -o plain
in_range='r_min_ohm = 0'
equal "$(outcomes plain "LIKE '% times'")" unresolved
equal "$(outcomes plain "NOT LIKE '% times'")" unresolved

# A merge prefers resolved results, and a rerun tries again.
expect 0 spotfp catalog merge failed whole -o mended
same_faults whole mended
expect 0 campaign -o failed
same_faults whole failed

SPOTFP_NGSPICE=$scratch/absent.so expect 1 campaign -o none
contains stderr "install libngspice0"

eventually grep -q 'Still working' long/log
kill "$waiting"
