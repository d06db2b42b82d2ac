#!/usr/bin/env bash
# --depth 2 finds what one operation cannot sensitize, and moves no other band.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

expect 0 spotfp characterize --ports 1 --defects OC7 -o one
expect 0 spotfp characterize --ports 1 --defects OC7 --depth 2 -o two
# A lead finds the read after a write without the pairs, over the same range.
equal "$(grep -F ",<1w0r0/↑/1>," one/faults.csv)" "$(grep -F ",<1w0r0/↑/1>," two/faults.csv)"
contains two/faults.csv "<1w0r0/↑/1>,dRDF,1PF1,no"
single="SELECT * FROM behaviour WHERE experiment NOT LIKE '%then%' ORDER BY experiment, r_min_ohm"
equal "$(sqlite3 two/catalog.db "$single")" "$(sqlite3 one/catalog.db "$single")"

# No single write or read of the cell fails there, whatever the floating node held.
equal "$(sqlite3 two/catalog.db "
    SELECT count(*) FROM faults AS f JOIN behaviour AS b
    WHERE f.fp = '<1w0r0/↑/1>' AND b.faulty AND b.experiment NOT LIKE '%then%'
    AND (b.experiment LIKE 'C1=1; a writes 0%' OR b.experiment LIKE 'C1=0; a opens%')
    AND b.r_min_ohm <= f.r_max_ohm AND f.r_min_ohm <= b.r_max_ohm")" 0

lacks stderr "the precharge leaves"
printf '[bench]\nprecharge_ohms = 4k\nprecharge_seconds = 240p\n' >weak.ini
expect 0 spotfp characterize --ports 1 --defects SB1 --config weak.ini -o weak
contains stderr "the precharge leaves"
