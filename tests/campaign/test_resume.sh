#!/usr/bin/env bash
# Interrupted campaigns keep their work, say that they are unfinished, and resume.
# shellcheck source=tests/campaign/support.sh
source "$(dirname "$0")/support.sh"

expect 0 campaign -o whole
total=$(simulated)
first=$(swept whole SC2)
contains whole/faults.csv "SC2,nominal,"

# A second run on the folder is turned away, and a reader gets what is finished and a warning.
stall_at $((first + 5)) -o out
is_stored() { [ "$(query out "SELECT done = planned FROM progress WHERE defect = '$1'" 2>/dev/null)" = 1 ]; }
eventually is_stored SC2
expect 1 campaign -o out
contains stderr "another spotfp is writing to out"
expect 1 spotfp catalog merge whole -o out
contains stderr "another spotfp is writing to out"
expect 0 spotfp catalog show out
contains stderr "no faults yet for SB1, SB2"
contains stdout "SC2"

# Ctrl-C reaches the whole group.
kill -INT -- "-$pid"
ends_with 130
contains log "the same command resumes"
[ ! -e out/faults.csv ] || fail "an unfinished catalog has a faults.csv"
readers=('catalog show out' 'catalog paper out' 'catalog diff whole out' 'report out'
    'explain out --defect SC2 --ohms 1k' 'deck out --defect SC2 --ohms 1k' 'random --catalog out'
    'march simulate MATS+ --catalog out')
for reader in "${readers[@]}"; do
    # shellcheck disable=SC2086 # a command line
    spotfp $reader >said 2>&1 || true
    contains said "the catalog is unfinished"
done

# kill -9 reaches the parent alone. Its workers go with it, even the one that hangs.
stall_at $(($(swept whole SB1) + 5)) -o out
eventually is_stored SB1
equal "$(pgrep -c -g "$pid")" 3
kill -KILL "$pid"
ends_with 137

# Killed after the sweep, while it records waveforms, the catalog already has every fault.
stall_at $(($(swept whole SB2) + 1)) -o out
kill -KILL "$pid"
ends_with 137
spotfp catalog show whole --format csv >expected
expect 0 spotfp catalog show out --format csv
cmp stdout expected

expect 0 campaign -o out
equal "$(simulated)" $((total - $(swept whole)))
same_faults whole out
expect 0 campaign -o out
equal "$(simulated)" 0
same_faults whole out

# A defect that is added later has its faults stored in their place, before those already there.
options=(--ports 1)
expect 0 campaign --defects SB1,SB2 -o grown
stall_at $((first + 1)) --defects SC2 -o grown
stored_in_order() { spotfp catalog show grown --format csv 2>/dev/null | cmp -s - expected; }
eventually stored_in_order
kill -TERM "$pid"
ends_with 143
