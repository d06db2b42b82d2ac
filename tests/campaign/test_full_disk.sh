#!/usr/bin/env bash
# A real full disk: a small tmpfs in a mount namespace of the test's own.
if [ -z "${OWN_MOUNTS:-}" ] && unshare -rm true 2>/dev/null; then
    OWN_MOUNTS=yes exec unshare -rm bash "$0" "$@"
fi
# shellcheck source=tests/campaign/support.sh
source "$(dirname "$0")/support.sh"

options=(--ports 1 --defects 'SC2,SB1')
expect 0 campaign -o whole

# A limit on file size works anywhere. At this one the first save fails.
limited() { (ulimit -f 16 && campaign "$@"); }
expect 1 limited -o small
contains stderr "cannot write small/catalog.db"
equal "$(ls small)" ""

if [ -z "${OWN_MOUNTS:-}" ]; then
    echo "skipped the rest: this user cannot have a mount namespace"
    exit 77
fi
mkdir disk
mount -t tmpfs -o size=4m tmpfs disk
trap '[ -z "$pid" ] || kill -KILL -- "-$pid"; umount -l disk; rm -rf "$scratch"' EXIT

# fill_at N: the disk fills up during simulation N.
fill_at() {
    stall_at "$1" -o disk/out
    eventually has_sc2
    cat /dev/zero >disk/filler 2>/dev/null || true
    rm stalled
    ends_with 1
    contains log "the disk is full"
    contains log "the same command resumes"
    equal "$(query disk/out 'PRAGMA integrity_check')" ok
    [ ! -e disk/out/faults.csv ] || fail "an unpublished catalog has a faults.csv"
}
has_sc2() { [ "$(swept disk/out SC2 2>/dev/null)" = "$(swept whole SC2)" ]; }

fill_at $(($(swept whole SC2) + 5))
expect 0 spotfp catalog show disk/out
contains stderr "no faults yet for SB1"
expect 1 campaign -o disk/out
rm disk/filler

# Again, between the sweep and the last save.
fill_at $(($(swept whole SB1) + 1))
rm disk/filler
expect 0 campaign -o disk/out
contains stderr "; 0 to run"
same_faults whole disk/out
