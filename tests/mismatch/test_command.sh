#!/usr/bin/env bash
# spotfp mismatch on the reference cell.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

# field FILE DEFECT PORTS COLUMN
field() { awk -F, -v d="$2" -v p="$3" -v c="$4" '$1 == d && $3 == p { print $c }' "$1"; }
near() {
    awk -v a="$1" -v b="$2" -v r="$3" 'BEGIN { exit !(a > 0 && a <= b * r && b <= a * r) }' ||
        fail "$1 is not within a factor of $3 of $2"
}
# alike FILE FILE FACTOR: the same samples have the same onsets.
alike() {
    paste -d, "$1" "$2" | awk -F, -v r="$3" '
        NR > 1 { for (c = 5; c <= 6; c++) bad += !($c > 0 && $c <= $(c + 6) * r && $(c + 6) <= $c * r) }
        END { exit bad || NR < 2 }' || fail "$1 and $2 differ:"$'\n'"$(paste "$1" "$2")"
}
samples() { expect 0 spotfp mismatch out --by sample --format csv "$@"; }

expect 0 spotfp characterize --defects SC2,BC1 --solver draft --format csv -o out
cp stdout nominal
cp out/faults.csv faults

# Without mismatch every sample is the nominal cell, and has all of its narrow bands.
expect 0 spotfp mismatch out --avt 0 --samples 8 --format csv
contains stdout "defect,corner,ports,r_p05_ohm,r_p50_ohm,r_p95_ohm,"
for defect in SC2 BC1; do
    near "$(field stdout $defect any 4)" "$(awk -F, -v d=$defect '$1 == d { print $2 }' nominal)" 1.011
    near "$(field stdout $defect 1 6)" "$(awk -F, -v d=$defect '$1 == d { print $3 }' nominal)" 1.011
done
expect 0 spotfp mismatch out --avt 0 --samples 8 --by band --format csv
contains stderr "2 already sampled, 0 to sample"
equal "$(cut -d, -f6 stdout | sort -u | xargs)" "1 share"

# The figures of scripts/plain-monte-carlo SC2.
expect 0 spotfp mismatch out --defects SC2 --samples 200 --format csv
near "$(field stdout SC2 1 5)" 22760 1.1
near "$(field stdout SC2 any 4)" 22154 1.25
near "$(field stdout SC2 any 5)" 33208 1.1
near "$(field stdout SC2 any 6)" 48451 1.25
equal "$(field stdout SC2 any 17)" 10
contains out/report.html "class='whisker above'"
contains out/report.html "Narrow bands"
cmp faults out/faults.csv || fail "sampling changed the faults"

# The spread outlives a campaign, and a sample depends on its seed and number alone.
expect 0 spotfp characterize --defects SC2,BC1 --solver draft -o out
samples --defects SC2 --samples 200
contains stderr "1 already sampled, 0 to sample"
head -n 17 stdout >first
samples --defects SC2 --samples 16 -j 1
cmp first stdout || fail "16 samples are not the first of 200"
samples --defects SC2 --samples 16 --seed 2
! cmp -s first stdout || fail "the seed plays no part"

# The fast paths against the plain ones.
samples --samples 48
cp stdout chosen
samples --samples 48 --exhaustive
alike chosen stdout 1.03
samples --defects SC2 --samples 2 --solver ngspice --exhaustive
alike <(head -n 3 first) stdout 1.04

# Cells that fail by themselves are in no percentile.
expect 0 spotfp mismatch out --defects SC2 --samples 40 --avt 10m --format csv
contains stderr "fail with no defect at all"
failing=$(field stdout SC2 any 14)
samples --defects SC2 --samples 40 --avt 10m
equal "$(grep -c ',fails,,$' stdout)" "$failing"

refusal "--samples must be a whole number from 1" spotfp mismatch out --samples 0
refusal "--avt must be from 0" spotfp mismatch out --avt -0.002
refusal "2.5 mV·µm is 0.0025" spotfp mismatch out --avt 2.5
refusal "OC3" spotfp mismatch out --defects OC3
refusal "there is no catalog" spotfp mismatch absent
[ ! -e absent ] || fail "a refusal left a folder"
expect 0 spotfp catalog import faults -o imported
refusal "was imported" spotfp mismatch imported
