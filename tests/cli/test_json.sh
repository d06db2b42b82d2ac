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
agrees inspect --ports 1 --table margins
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

# All of inspect is one document, and each number is the one that its text rounds.
# What is no table is never printed in JSON's place.
expect 2 spotfp catalog show odd --list --format json
contains stderr "leave it out for JSON"
expect 2 spotfp march simulate MATS+ --explain '<0w1/0/->' --format json
contains stderr "leave it out for JSON"

expect 0 spotfp inspect --ports 1 --format json
python3 - <<'END'
import json
tables = json.load(open("stdout", encoding="utf-8"))
assert list(tables) == ["overview", "ports", "nets", "transistors", "figures", "margins"]
scales = {"f": 1e-15, "p": 1e-12, "µ": 1e-6, "m": 1e-3, "V": 1}
pairs = [(row["value"], row["number"]) for row in tables["overview"] if row["unit"]]
pairs += [(row["value"], row["number"]) for row in tables["figures"] if row["figure"] == "edge_seconds"]
pairs += [(row["write time"], row["write_seconds"]) for row in tables["margins"] if row["write time"]]
assert len(pairs) == 4
for text, number in pairs:
    digits, unit = text.split()
    assert abs(float(digits) * scales[unit[0]] / number - 1) < 0.01, (text, number)
END
refusal 'add --macro' spotfp inspect --ports 1 --table rows
