#!/usr/bin/env bash
# A catalog is keyed by what its inputs say, and is never mixed with another.
# shellcheck source=tests/campaign/support.sh
source "$(dirname "$0")/support.sh"

cp "$source_dir/netlists/reference_cell.sp" cell.sp
cp "$source_dir/netlists/reference_models.sp" models.sp
options=(--subckt reference_1 --vdd 1 --defects SB1 -o out)
expect 0 campaign cell.sp -m models.sp
cp -r out before

# Other file names, comments and line ends are the same inputs.
{ cat cell.sp; echo '* reviewed'; } | sed 's/$/\r/' >moved.sp
expect 0 campaign moved.sp -m models.sp
equal "$(simulated)" 0
same_faults before out
cp out/catalog.db before/

# refused CAUSE OPTION...
refused() {
    local cause=$1
    shift
    expect 2 campaign "$@"
    contains stderr "$cause"
    contains stderr "--force"
    cmp before/catalog.db out/catalog.db
    same_faults before out
}
sed -E 's/\b([lL])=60n/\1=61n/' cell.sp >longer.sp
sed -E 's/(vth0=0\.[0-9]+)/\11/' models.sp >shifted.sp
printf '[bench]\nhold_seconds = 2m\n' >hold.ini
refused "the cell differs" longer.sp -m models.sp
refused "the models differ" cell.sp -m shifted.sp
refused "the supply differs" cell.sp -m models.sp --vdd 1.05
refused "the temperature differs" cell.sp -m models.sp --temp 30
refused "hold_seconds differs" cell.sp -m models.sp --config hold.ini
refused "the depth differs" cell.sp -m models.sp --depth 2
refused "the sweep differs" cell.sp -m models.sp --sweep grid

# --force keeps nothing of the old catalog.
options=(--subckt reference_1 --vdd 1 --defects SB2 -m models.sp longer.sp)
expect 0 campaign -o out --force
equal "$(query out 'SELECT name FROM defects')" SB2
lacks out/faults.csv SB1

echo "somebody's notes" >out/catalog.db
expect 2 campaign -o out
contains out/catalog.db "somebody's notes"
