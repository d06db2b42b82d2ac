# shellcheck shell=bash
# Sourced by every shell test. The test's first argument is the program; it runs in a private
# folder, and stops at the first check that fails.
set -euo pipefail

program=$(realpath "$1")
# shellcheck disable=SC2034 # for the tests that source this file
source_dir=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

spotfp() { "$program" "$@"; }

fail() {
    echo "FAILED at line ${BASH_LINENO[-2]}: $*" >&2
    exit 1
}

# expect STATUS COMMAND...: runs it with its output in the files stdout and stderr.
expect() {
    local wanted=$1 status=0
    shift
    "$@" >stdout 2>stderr || status=$?
    [ "$status" = "$wanted" ] || fail "status $status, not $wanted, from: $*"$'\n'"$(cat stderr)"
}

contains() { grep -qF -- "$2" "$1" || fail "$1 lacks '$2':"$'\n'"$(head -n 40 "$1")"; }
lacks() { ! grep -qF -- "$2" "$1" || fail "$1 has '$2'"; }
equal() { [ "$1" = "$2" ] || fail "got '$1', expected '$2'"; }

# refusal MESSAGE COMMAND...: it ends with status 2 and that message, and prints no result.
refusal() {
    expect 2 "${@:2}"
    contains stderr "$1"
    [ ! -s stdout ] || fail "a refusal printed results"
}

need_shared() {
    if [ -z "${SPOTFP_SHARED:-}" ]; then
        echo "skipped: SPOTFP_SHARED is not set"
        exit 77
    fi
}

# Two voltages are within 10 mV.
near_volts() {
    awk -v a="$1" -v b="$2" 'BEGIN { exit !(a != "" && b != "" && (a - b) ^ 2 < 0.01 ^ 2) }' ||
        fail "'$1' is not near '$2'"
}

# measured DECK NAME...: what the ngspice program prints for those of the deck's measurements, in
# that order and from one run.
measured() {
    echo "set num_threads=1" >.spiceinit
    ngspice -b "$1" 2>&1 | awk -v names="${*:2}" '{ value[$1] = $3 }
        END { count = split(names, name); for (i = 1; i <= count; i++) print value[name[i]] }'
}
