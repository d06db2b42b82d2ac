#!/usr/bin/env bash
# Each command's JSON is its CSV, with numbers as numbers.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"
agrees() { python3 "$source_dir/tests/cli/json_is_csv.py" "$program" "$@" || fail "$*"; }

mkdir out
sqlite3 out/catalog.db <"$source_dir/tests/catalog/data/format1.sql"
for by in fault defect model band; do
    agrees catalog show out --by "$by"
done
agrees catalog paper out
agrees defects
agrees march list
agrees march simulate MATS+ --faults static48
agrees march simulate MATS+ --catalog out --by defect
agrees march stress MATS+ --catalog out
agrees bist
agrees random --faults '<0w1/0/->'

printf '%s\n' 'defect,corner,r_min,r_max,fp' '"a ""b""\c",125,1.5,inf,<r0/↑/1>' \
    '=1,no,,,<r0/↑/1>' '"a ""b""\c",no,3,inf,<r0/↑/1>' >odd.csv
expect 0 spotfp catalog import odd.csv -o odd
agrees catalog show odd
agrees catalog diff odd --corner-a 125 --corner-b no
expect 0 spotfp catalog show odd --by band --corner 125 --format json
contains stdout '"resistance": "1.5 Ω to ∞", "class": "1PF1", "models": "RDF", "r_min_ohm": 1.5, "r_max_ohm": 1e999}'
expect 0 spotfp catalog show odd --model TF --format json
equal "$(cat stdout)" '[]'
