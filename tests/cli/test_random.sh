#!/usr/bin/env bash
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

# column NAME ARGUMENT...: that column of the CSV, on one line.
column() {
    local name=$1
    shift
    spotfp random "$@" --format csv 2>/dev/null | awk -F, -v name="$name" '
        NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) at = i; next }
        { printf "%s%s", (NR > 2 ? " " : ""), $at }'
}
vectors() { column vectors_per_cell "$@"; }

# refused MESSAGE ARGUMENT...
refused() { refusal "$1" spotfp random "${@:2}"; }

stuck='<∀/0/->' coupling='<0w1;0/1/->'

# The contract's columns, and the paper's headline figures.
expect 0 spotfp random --faults "$stuck" --format csv
equal "$(cat stdout)" "fp,vectors_per_cell,quality,model,ports,cycles,seconds,method,note
<∀/0/->,47,0.999,SAF,1,49283072,2.46415,exact,"
equal "$(vectors --faults "$stuck $coupling" --init 0)" "49 220"
equal "$(vectors --faults "$stuck" --faults "$coupling" --init 1 --quality 99.9%)" "43 228"
equal "$(vectors --faults "$coupling" --destructive-read --init 0)" 81
equal "$(vectors --faults "$stuck" --quality 0.5,0.9 --quality 0.99)" "4 15 31"

# All of the paper's tables: from 99% up within one vector, or 3% for patterns; and near below that.
spotfp random --paper --format csv >paper.csv
equal "$(awk -F, 'NR > 1 {
        off = $2 > $3 ? $2 - $3 : $3 - $2
        is_pattern = $7 == "Table 3" || $7 == "Table 4"
        limit = !is_pattern ? 1 : $5 >= 0.99 ? 0.03 * $3 : 7 + 0.03 * $3
        bad += off > limit || $4 != $2 - $3
    } END { print NR - 1, bad }' paper.csv)" "466 0"

# Length to quality is the reverse, and time follows the size and the clock.
equal "$(column quality --faults "$stuck" --length 46,47)" "0.998987 0.999125"
equal "$(column seconds --faults "$stuck" --rows 64 --columns 32 --cycle-time 1ns)" 9.6256e-05
equal "$(vectors --faults "$stuck <∀/1/->" --data-bias 0.1 --read 0.8)" "394 38"

# Every named set has an answer for each of its faults.
for set in static48:48 dynamic126:126 linked:809 hamdioui:90 ramses:59 anpsf5:128 pnpsf3:8; do
    equal "$(vectors --faults "${set%:*}" | tr ' ' '\n' | grep -cE '^([0-9]+|never)$')" "${set#*:}"
done

# Two ports meet at one cell far sooner if they share an address.
equal "$(column ports --faults "$stuck <r0:r0/↑/1> <0w1;0w1;1;0;0/1/->")" "1 2 2"
equal "$(vectors --faults '<r0:r0/↑/1>' --rows 64 --columns 64 --init 0 --read 1)" 28295
equal "$(vectors --faults '<r0:r0/↑/1>' --init 0 --read 1 --same-address 1)" 7

# Never, with the reason, and the option that changes it.
equal "$(vectors --faults '<r0/0/?> <1_T/0/-> <r0:r0/↑/1>' --ports 1)" "never never never"
expect 0 spotfp random --faults '<r0/0/?> <1_T/0/-> <r0:r0/↑/1>' --ports 1
for reason in --unknown-fails --pause "needs 2 ports" "3 of the 3 faults"; do
    contains stdout "$reason"
done
equal "$(vectors --faults '<r0/0/?>' --unknown-fails 1)" "$(vectors --faults '<r0/0/1>')"
equal "$(vectors --faults '<1_T/0/->' --pause 1e-4)" 47
for option in --read=0 --write=0 --data-bias=0 --address-bias=1; do
    equal "$(vectors --faults "$stuck" "$option")" never
done

# Pattern faults mix with primitives, in files as people save them and in the command's own CSV.
printf '\xef\xbb\xbf# mine <1;1;1;1;1/0/->\r\n⟨1; 1; 1; 1; ↑/0/−⟩ <∀/x/->\r\n\r\n%s*<0w1;1/0/->\r\n' \
    "$coupling" >mixed.txt
equal "$(vectors --faults mixed.txt)" "1539 47 47 104"
spotfp random --faults mixed.txt --format csv >mixed.csv
equal "$(vectors --faults mixed.csv)" "1539 47 47 104"
equal "$(vectors --faults <(echo "$stuck"))" 47
printf '<1;1;1;1;0w1/0/->\n1;1;1;1;1w0/1/->\n' >slip.txt
refused "slip.txt:2:" --faults slip.txt

# The parallel design: its speed-up, its latches and its blind spots.
expect 0 spotfp random --design parallel --faults "<0w1/0/-> $coupling <0;1;0;0;0w1/0/->"
contains stdout "0.5√n is 512.0"
contains stdout "0 with the write-sensing latches, 100 without"
contains stdout "can hide if its cells share a half-row"
contains stdout "a test cell by cell detects it"
equal "$(column speed_up --design parallel --faults "$stuck $coupling")" "487.0 507.3"
equal "$(spotfp random --design parallel --faults ramses | grep -c 'spans the half-row')" 9

# Trials are seeded.
trials=(--faults "$stuck" --trials 300 --quality 0.9 --rows 4 --columns 4)
equal "$(column agrees "${trials[@]}" --design parallel)" yes
equal "$(column gap "${trials[@]}" --seed 7)" "$(column gap "${trials[@]}" --seed 7)"
[ "$(column gap "${trials[@]}" --seed 7)" != "$(column gap "${trials[@]}")" ] || fail "one seed"

# The plot has a curve for each different fault, and their names are text.
expect 0 spotfp random --faults "<∀/x/-> $coupling <r0/0/?>" --plot quality.svg
equal "$(grep -c '<polyline' quality.svg)" 2
contains quality.svg "&lt;∀/0/-&gt;"

# A catalog: the hardest range of a pull-down open needs two ports at once, on the row.
expect 0 spotfp characterize --defects OC3,OBw -j 1 -o catalog
expect 0 spotfp random --catalog catalog --defects OC3
contains stdout "set by OC3 from"
expect 0 spotfp random --catalog catalog --defects OC3 --format csv
contains stdout "fp,vectors_per_cell,quality,defect,corner,r_min_ohm,r_max_ohm,"
equal "$(awk -F, 'NR > 1 && $2 != "never" && $2 > most { most = $2; fp = $1 }
    END { print (most < 1000), (fp ~ /r0:r0/) }' stdout)" "1 1"
# A write driver that is cut off fails in every row of its column, so it shows at once.
equal "$(vectors --catalog catalog --defects OBw | awk '{ print $NF }')" 1
equal "$(column agrees --catalog catalog --rows 4 --columns 4 --trials 500 --length 3 |
    tr ' ' '\n' | sort -u)" yes
refused "OC3" --catalog catalog --defects OC99
refused "its own ports" --catalog catalog --ports 3
refused "parallel design" --catalog catalog --design parallel

# An imported catalog has only primitives.
printf 'defect,fp\nD1,%s\nD2,%s\n' "$stuck" "$coupling" >listed.csv
expect 0 spotfp catalog import listed.csv -o imported
expect 0 spotfp random --catalog imported --ports 1
contains stdout "225 vectors per cell (11.8 s), set by D2"

refused "give one of" --quality 0.9
refused "give one of" --faults static48 --paper
refused "leave --init out" --paper --init 0
refused "--defects goes with --catalog" --faults static48 --defects OC3
refused "not a fault set" --faults static49
refused "more than 1" --faults "$stuck" --read 0.7 --write 0.7
refused "probability from 0 to 1" --faults "$stuck" --data-bias 50
refused "probability from 0 to 1" --faults "$stuck" --read nan
for quality in 1 0 99.9 0,999 ''; do
    refused "above 0 and below 1" --faults "$stuck" --quality "$quality"
done
refused "--length must" --faults "$stuck" --length 0
refused "or --length" --faults "$stuck" --length 5 --quality 0.9
refused "0|1|random" --faults "$stuck" --init 2
refused "--rows" --faults "$stuck" --rows 0
refused "powers of two" --faults "$stuck" --rows 100 --address-bias 0.3
refused "3 rows" --faults '<1;1;1;1;0w1/0/->' --rows 2
refused "even number of columns" --faults "$stuck" --design parallel --columns 7
refused "one port" --faults "$stuck" --design parallel --ports 2
refused "too much to simulate" --faults "$stuck" --trials 1000 --rows 1024 --columns 1024
refused "SOF: on 16 ports" --faults ramses --ports 16 --same-address 0.5
refused "more than 500000 vectors" --faults '<r0:r0/↑/1>' --ports 16 --fault-ports each
