#!/usr/bin/env bash
# The faults stay where they are, to within 1%. No hold of OC7 ends in the balance: plain ngspice
# shows that only with its usual tolerance.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

# Whether one point falls just where an access leaves a cell in the balance depends on the time steps.
without_slivers() { awk -F , '!($2 == $3 && $4 ~ /\/\?\// && $4 !~ /_T/)'; }

# pinned NAME OPTION...: the campaign gives the rows of data/NAME.csv, and no others.
pinned() {
    local name=$1
    shift
    expect 0 spotfp characterize "$@" -o "$name"
    paste -d , <(without_slivers <"$source_dir/tests/bench/data/$name.csv") \
        <(cut -d , -f 1,3-5 "$name/faults.csv" | without_slivers) |
        awk -F , 'function near(a, b) { return a == b || (a < 1.01 * b && b < 1.01 * a) }
                  $1 != $5 || $4 != $8 || !near($2, $6) || !near($3, $7)' >moved
    [ ! -s moved ] || fail "pinned, then found:"$'\n'"$(cat moved)"
}

pinned reference --defects OC3,SC2
pinned depth2 --ports 1 --defects OC7 --depth 2
pinned extracted "$source_dir/tests/bench/data/extracted.sp" --subckt extracted --vdd 1 --temp 85 \
    -m "$source_dir/netlists/reference_models.sp" --defects OC1,OC7,SC2
contains reference/faults.csv ',DRF,'
contains depth2/faults.csv ',dRDF,'
