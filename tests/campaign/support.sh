# shellcheck shell=bash
# For tests that run campaigns on a few cheap defects, and disturb them through faulty_ngspice.c.
# shellcheck source=tests/support/harness.sh
source "$(dirname "${BASH_SOURCE[0]}")/../support/harness.sh"

export SPOTFP_NGSPICE=${program%/*}/tests/libfaulty_ngspice.so FAULTY_DIR=$scratch
ulimit -c 0
pid=
trap '[ -z "$pid" ] || kill -KILL -- "-$pid" 2>/dev/null; rm -rf "$scratch"' EXIT

# The options of every campaign, which a test may replace: three small defects.
options=(--ports 1 --defects 'SC2,SB1,SB2')

# campaign OPTION...: the file `count` gets a byte for each simulation of a defect.
campaign() {
    : >count
    spotfp characterize -j 1 "${options[@]}" "$@"
}

simulated() { stat -c %s count; }
query() { sqlite3 "$1/catalog.db" "$2"; }
same_faults() { cmp "$1/faults.csv" "$2/faults.csv" || fail "the faults of $1 and $2 differ"; }

# swept DIR [DEFECT]: how many simulations its sweep took.
swept() { query "$1" "SELECT sum(transients) FROM progress WHERE defect LIKE '${2:-%}'"; }

eventually() {
    for _ in $(seq 3000); do
        ! "$@" || return 0
        sleep 0.02
    done
    fail "waited in vain for: $*"
}

# stall_at N OPTION...: starts a campaign as process group $pid, and returns once it is stuck in
# simulation N. It goes on when the file `stalled` is removed.
stall_at() {
    local rule="stall count $1 $1"
    shift
    : >count
    rm -f stalled
    set -m
    FAULTY_RULE=$rule "$program" characterize -j 1 "${options[@]}" "$@" >/dev/null 2>log &
    pid=$!
    set +m
    eventually test -s stalled
}

none_alive() { ! pgrep -g "$pid" -r D,R,S,T >/dev/null; }

# ends_with STATUS: of the stalled campaign, which must leave no process.
ends_with() {
    local status=0
    wait "$pid" 2>/dev/null || status=$?
    [ "$status" = "$1" ] || fail "status $status, not $1:"$'\n'"$(cat log)"
    eventually none_alive
    pid=
}
