#!/usr/bin/env bash
# A draft says that it is one, and screening confirms it. Neither the cache nor the processor shows.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

export SPOTFP_CACHE=$scratch/cache
run() { expect 0 spotfp characterize --ports 1 --defects OC3,OC7 --stats "$@"; }
figure() { sed -n "s/^$1 //p" stderr; }
solvers() { sqlite3 "$1/catalog.db" 'SELECT DISTINCT solver FROM experiments'; }

run --solver draft -o draft
measuring=$(figure transients)
contains stderr "is a draft"
contains draft/report.html "is a draft"
equal "$(tail -n +2 draft/faults.csv | grep -vc ',draft')" 0
expect 0 spotfp march simulate 'March C-' --catalog draft
contains stdout "draft"
expect 0 spotfp catalog import draft/faults.csv -o imported
expect 0 spotfp catalog show imported
contains stderr "is a draft"

# Three transistors are each measured twice in both directions, and then never again.
SPOTFP_INSTRUCTIONS=portable run --solver draft -j 1 -o portable
equal "$(figure table_instructions)" portable
equal "$(figure transients)" $((measuring - $(find cache -type f | wc -l) * 2))
cmp draft/faults.csv portable/faults.csv
for file in cache/*; do
    printf 'damage' | dd of="$file" bs=1 seek=9000 conv=notrunc status=none
done
run --solver draft -o damaged
equal "$(figure transients)" "$measuring"
cmp draft/faults.csv damaged/faults.csv

SPOTFP_CACHE=/dev/null/nowhere run -o screened
lacks stderr "draft"
lacks screened/faults.csv "draft"
run -o draft
cmp draft/faults.csv screened/faults.csv
cmp draft/report.html screened/report.html
run --solver draft -o draft
contains stderr "0 to run"

# A merge keeps the confirmed results, whichever come first.
expect 0 spotfp catalog merge portable screened -o merged
cmp merged/faults.csv screened/faults.csv

run --solver ngspice -o draft
equal "$(figure table_transients)" 0
equal "$(solvers screened)|$(solvers draft)" "1|0"
expect 0 "$(dirname "$program")/tests/band_shift" draft screened
contains stdout "bands_lost 0"

# Twins take ngspice's boundaries from each other, except in a grid.
unrun() {
    expect 0 spotfp characterize --ports 1 --defects BC1 "${@:2}" -o "$1"
    sqlite3 "$1/catalog.db" 'SELECT count(*) > 0 FROM experiments JOIN bands
        ON experiment = experiments.id WHERE transients = 0 AND faulty'
}
equal "$(unrun twins) $(unrun alone --solver ngspice)" "1 1"
equal "$(unrun coarse --sweep grid --grid-step 240)" 0
cmp <(cut -d , -f 1-5 twins/faults.csv) <(cut -d , -f 1-5 alone/faults.csv)

refusal "goes with --solver ngspice" spotfp characterize --sweep grid --solver draft -o grid
