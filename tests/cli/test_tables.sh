#!/usr/bin/env bash
# No row of a table is lost, and no value changes its meaning.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

table() { printf '%s\n' "$@" >t.csv; }
import() { spotfp catalog import t.csv -o out; }
both_refuse() {
    refusal "$1" import
    refusal "$1" spotfp march simulate MATS --faults t.csv
}
ranges() { tail -n +2 out/faults.csv | cut -d, -f3,4 | xargs; }

table 'fp,note' '<0/1/->,ok' '<1/0/->,"thin" oxide' '<0w1/0/->,ok' '<1w0/1/->,"see above"'
both_refuse 't.csv:3: a quote opens'
table 'defect,fp' 'A,<0/1/->' '",<1/0/->' '",<0w1/0/->'
both_refuse 't.csv:3: a quote opens'
table 'fp,note' '<0/1/->,"a ""thin"" oxide,' 'or none"' '<1/0/->,5" wafer'
expect 0 import
contains stderr 'Imported 2 '
table 'A,<0/1/->' 'defect,fp' 'B,<1/0/->'
both_refuse 't.csv:1: this row stands above the headings'
table 'fp,defect' '<0/1/->,A' ',<1/0/->'
both_refuse "t.csv:3: the row has nothing under 'fp'"

table 'fp,model' '<r1/?/?>,URF' '<r1/?/0>,RDF'
both_refuse 't.csv:3: the model RDF contradicts'
contains stderr UTF-8

for remark in 'Values in kΩ' '# megohms' 'Unit:,kilo-ohm'; do
    table "$remark" 'fp,from,to' '<0/1/->,2.5,8'
    refusal 't.csv:1: the skipped title' import
done
table 'fp,from,to' '<0/1/->,2.5,8' 'All in kOhm'
refusal 't.csv:3: the skipped title' import
table 'Values in kΩ' 'fp,from (kΩ),to' '<0/1/->,2.5,8k'
expect 0 import
equal "$(ranges)" 2500,8000
table 'Swept up to 10 kΩ' 'fp,from,to' '<0/1/->,2.5,8'
expect 0 import
contains stderr 'count as ohms'
table 'fp,R min (V)' '<0/1/->,2'
refusal 'unit of the column' import
table 'fp,R min' '<0/1/->,2%'
refusal 'not a number' import
table 'fp,from,to,R' '<0/1/->,1,2,' '<1/0/->,,,7'
expect 0 import
equal "$(ranges)" '1,2 7,7'

table 'defect,corner,from,to,fp' 'A,hot,1k,10k,<0w1/0/->' 'A,,,,<1w0/1/->'
expect 0 import
contains stderr '1 of the primitives name no corner'
contains stderr '1 of the primitives name no resistance'

# A list that is given in several options is one list.
table 'defect,fp' 'A,<0/1/->' 'B,<0/1/->' 'C,<0/1/->'
expect 0 import
expect 0 spotfp march simulate MATS --catalog out --defects A --defects C --format csv
equal "$(cut -d, -f1 stdout | xargs)" 'defect A C'

# MATS+ detects the first range, and misses the second.
table 'defect,from,to,fp' 'A,1k,10k,<0r0/1/1>' 'A,20k,90k,<0r0/1/0>'
expect 0 import
for headings in 'R low,R high' 'minimum resistance,maximum resistance'; do
    printf 'defect,weight,%s\nA,1,2k,5k\n' "$headings" >w.csv
    expect 0 spotfp march simulate MATS+ --catalog out --likelihoods w.csv
    contains stdout 'Defect coverage: 100'
    lacks stderr 'not used'
done
printf 'defect,weight,R\nA,40%%,2k\nA,60,30k\n' >w.csv
refusal 'w.csv:3: the likelihood' spotfp march simulate MATS+ --catalog out --likelihoods w.csv
