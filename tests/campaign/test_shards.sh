#!/usr/bin/env bash
# Shards, their merge, and -j. On a short grid, each defect is several units.
# shellcheck source=tests/campaign/support.sh
source "$(dirname "$0")/support.sh"

printf '[sweep]\nmin_ohms = 10k\nmax_ohms = 100k\n' >short.ini
options=(--ports 1 --defects 'SC2,SB1' --config short.ini --sweep grid --grid-step 240)
expect 0 campaign -o whole
contains whole/faults.csv "SC2,nominal,"
cp stdout summary

for k in 1 2 3; do
    expect 0 campaign --shard $k/3 -j $k -o s$k
    contains stderr "only shard $k of 3"
done
# Together they run each simulation once, and none has more than a unit above another.
equal $(($(swept s1) + $(swept s2) + $(swept s3))) "$(swept whole)"
mapfile -t sizes < <(for k in 1 2 3; do query s$k 'SELECT sum(done) FROM progress'; done | sort -n)
[ $((sizes[2] - sizes[0])) -le 2 ] || fail "unbalanced shards: ${sizes[*]}"

expect 2 spotfp catalog merge s1 lost -o out
contains stderr "there is no catalog at lost"
contains stderr "shards 2/3, 3/3 are missing"
[ ! -e out ] || fail "a refused merge wrote something"
expect 0 spotfp catalog merge s3 s1 s2 s1 -o out
contains stderr "shard 1 is repeated"
cmp stdout summary
same_faults whole out

# A partial merge says that it is one, and can be finished on this machine.
expect 0 spotfp catalog merge s1 s3 --partial -o rest
contains stderr "the catalog is unfinished"
expect 0 campaign -o rest
contains stderr "; $(query s2 'SELECT sum(done) FROM progress') to run"
same_faults whole rest

# Shards that do not belong. With more shards than units, the last has nothing to run.
expect 0 campaign --shard 90/90 -o empty
expect 0 campaign --shard 90/90 --temp 28 -o warm
expect 2 spotfp catalog merge warm s1 s2 s3 empty -o other
contains stderr "warm does not belong with s1: the temperature differs"
contains stderr "empty does not belong with s1: it is one of 90 shards, not of 3"

# Another catalog in the way.
expect 2 spotfp catalog merge whole -o warm
contains stderr "--force"
expect 0 spotfp catalog merge whole -o warm --force
same_faults whole warm

# A shard copies what is known, and leaves a whole catalog whole.
expect 0 campaign --shard 1/2 --reuse whole -o half
contains stderr "; 0 to run"
expect 2 campaign --temp 28 --reuse whole -o other
contains stderr "cannot reuse whole"
expect 0 campaign --shard 1/2 -o out
lacks stderr "only shard"
same_faults whole out

# A copy keeps the marks of ill-conditioned boundaries, such as SB2's near a direct short.
expect 0 spotfp characterize --defects SB2 -o marked
expect 0 spotfp characterize --defects SB2 --reuse marked -o copied
marks='SELECT count(*) FROM bands WHERE ill_conditioned'
[ "$(query marked "$marks")" -gt 0 ] || fail "SB2 has no ill-conditioned boundary"
equal "$(query copied "$marks")" "$(query marked "$marks")"

for shard in 0/3 4/3 1 1/ /3 a/b -1/-1; do
    expect 2 campaign --shard "$shard" -o other
    contains stderr "--shard must be K/N"
done
expect 2 spotfp catalog merge s1
contains stderr "-o DIR"
expect 2 spotfp catalog merge lost -o other
