#!/usr/bin/env bash
# Every verdict of an independent simulator, for the built-in tests and sets and for their files.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"
need_shared
data=$SPOTFP_SHARED/march

mapfile -t names < <(sed -n 's/^\([^#].*\) = .*/\1/p' "$data/tests.txt")
for set in static48 dynamic126; do
    tail -n +2 "$data/verdicts-$set.csv" | tr -d '\r' | cut -d, -f1,4,5 >expected
    expect 0 spotfp march simulate "$data/tests.txt" --faults "$data/$set.txt" --format csv
    mv stdout from_files
    awk -F, 'NR == FNR { has[$1]; next } $7 in has { print $7 "," $4 "," $5 }' \
        expected from_files >actual
    diff expected actual || fail "verdicts differ for $set"
    expect 0 spotfp march simulate "${names[@]}" --faults "$set" --format csv
    diff from_files stdout || fail "the built-in tests or $set differ from the files"
    echo "$set: $(wc -l <actual) verdicts agree"
done
