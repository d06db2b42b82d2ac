#!/usr/bin/env bash
# The catalog commands on imported catalogs, which need no simulation.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"
clean=$source_dir/tests/catalog/data/primitives.csv

expect 0 spotfp catalog import "$clean" -o clean
contains clean/faults.csv 'OC3,nominal,7430,7700.5,<r0:r0/↑/0>,wDRDF&wDRDF,2PF1,yes,,,,no'
contains clean/faults.csv 'rBCC1,nominal,1250000,2500000,<0;r1:r1/↓/0>,wCFrd&wRDF,2PF2v,yes'

# The same table, as a German spreadsheet saves it.
printf '%s\r\n' $'\xef\xbb\xbfFaults of the cell;;;;' ';;;;' \
    'Fault Primitive;R max;R MIN (kΩ);Defect;Corner' \
    '<R0:R0/↑/0>;7.700,5;7,43;oc3;nominal' '<0r0/1/1>;∞;16,4;oc3;NOMINAL' '' \
    '<∀/0/->;10,6 kΩ;0;sc2;nominal' '<r1:r1/↓/0>;23,9k;12,50025;SC2;nominal' \
    '"<0;r1:r1/↓/0>";2,5 MΩ;1.250;RBCC1;nominal' '<w0:r1/↓/0>av;2070;0,5 Ω;BC6;nominal' \
    'Total;;;6;' >sheet.csv
expect 0 spotfp catalog import sheet.csv -o sheet
contains stderr 'sheet.csv:11: skipped'
cmp clean/faults.csv sheet/faults.csv
expect 0 spotfp catalog import clean/faults.csv -o again
cmp clean/faults.csv again/faults.csv
expect 0 spotfp catalog diff clean sheet
contains stdout 'No differences'

# Nothing is overwritten unasked, and a bad file creates nothing.
expect 0 spotfp catalog import sheet.csv -o sheet
expect 2 spotfp catalog import sheet.csv -o clean
contains stderr --force
expect 2 spotfp catalog import again/faults.csv -o again --force
refused() {
    printf '%s\n' 'defect,r_min,r_max,fp' "$1" >bad.csv
    expect 2 spotfp catalog import bad.csv -o bad
    contains stderr 'bad.csv:2: '
    contains stderr "$2"
    [ ! -e bad ] || fail 'a refused import left a folder'
}
refused 'OC3,1,2,<r0/0/0>' 'good cell'
refused 'OC3,1,2,' 'nothing under'
refused 'OC3,3,2,<r0/↑/1>' 'above the highest'
refused 'OC3,-1,2,<r0/↑/1>' 'negative'
refused 'OC3,"7,500",9000,<r0/↑/1>' '--decimal'
expect 0 spotfp catalog import bad.csv -o settled --decimal point
contains settled/faults.csv ',7500,9000,'

# Filters and views.
defects() { spotfp catalog show clean --format csv "$@" 2>stderr | tail -n +2 | cut -d, -f1 | xargs; }
spotfp catalog show clean --format csv | cmp - clean/faults.csv
equal "$(defects --ohms 7.5k)" 'OC3 SC2'
equal "$(defects --ohms inf)" 'OC3'
equal "$(defects --class 2pf2)" 'rBCC1 BC6'
equal "$(defects --class 2PF2a)" ''
equal "$(defects --model rdf --model 'wRDF&wRDF')" 'OC3 SC2'
equal "$(defects --defect bc6,sc2 --class 2PF)" 'SC2 BC6'
expect 2 spotfp catalog show clean --defect OC33
contains stderr 'it has OC3, SC2, rBCC1, BC6'
expect 0 spotfp catalog show clean --by model --format csv
contains stdout 'wRDF&wRDF,2PF1,yes,1,SC2'
expect 0 spotfp catalog show clean --by defect
contains stdout '16.4 kΩ to ∞'
expect 0 spotfp catalog show clean --tables --format latex
# shellcheck disable=SC2016 # LaTeX's dollars
contains stdout 'wDRDF\&wDRDF & $\langle$r0:r0/$\uparrow$/0$\rangle$ & '
expect 0 spotfp catalog show clean --tables --format markdown
contains stdout '| SAF | \<∀/0/-> | \<∀/1/-> | SC2 |'
expect 0 spotfp catalog paper clean --format csv
contains stdout 'cause,2PF2av,BC6,confirmed,wCFds&wRDF'

# The plain list can be imported, and simulated.
spotfp catalog show clean --list --class 1PF >list.txt
equal "$(xargs <list.txt)" '<0r0/1/1> <1/0/->'
expect 0 spotfp catalog import list.txt -o listed --mirror
contains listed/faults.csv ',,,,<r1/↓/0>,RDF,1PF1,yes'
expect 0 spotfp march simulate 'March C-' --faults list.txt

# Two corners of one catalog.
printf '%s\n' 'corner,defect,r_min,r_max,fp' 'ss,=1+1|x,100,inf,<r0/↑/1>' \
    'ff,=1+1|x,150,inf,<r0/↑/1>' >corners.csv
expect 0 spotfp catalog import corners.csv -o corners
expect 0 spotfp catalog diff corners --corner-a SS --corner-b ff --format csv
contains stdout "'=1+1|x,ss to ff,<r0/↑/1>,RDF,moved,100,inf,150,inf,50.0,0.0"
expect 0 spotfp catalog diff corners --corner-a ss --corner-b ff --ignore 60
contains stdout 'No differences'
expect 0 spotfp catalog show corners --format markdown
contains stdout '| =1+1\|x |'
expect 2 spotfp catalog diff corners clean
contains stderr --corner-a
expect 2 spotfp catalog diff corners

# At the limit of 2,000 defects and corners, each row is compared with its own, and only one is lone.
for factor in 1 2; do
    seq $((1998 + factor)) | awk -v k=$factor 'BEGIN { print "defect,corner,fp,r_min_ohm,r_max_ohm" }
        { print "D" $1 ",c" ($1 < 2000 ? $1 : 1) ",<0w1/0/->," $1 * k ",1e6" }' >many.csv
    expect 0 spotfp catalog import many.csv -o many$factor
done
expect 0 spotfp catalog diff many1 many2
contains stdout "0 gained, 0 lost, 1999 moved, 0 unchanged"
contains stderr "unfinished in many1: D2000"

expect 2 spotfp catalog show nowhere
expect 2 spotfp catalog paper .
contains stderr 'holds no catalog.db'
