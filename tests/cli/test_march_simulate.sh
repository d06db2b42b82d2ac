#!/usr/bin/env bash
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

# row MODEL ARGUMENT...: detected/faults for one model, or for "all".
row() {
    local model=$1
    shift
    spotfp march simulate "$@" --by model --format csv |
        awk -F, -v model="$model" '$1 == model { print $3 "/" $2 }'
}

# refused MESSAGE ARGUMENT...
refused() { refusal "$1" spotfp march simulate "${@:2}"; }

# Published coverage, per primitive and per placement, at any size.
expect 0 spotfp march simulate 'March C-' --faults static48
contains stdout "32/48 (66.6%)"
contains stdout "56/84 (66.6%)"
equal "$(row all 'March C-' --faults static48 --rows 16777216 --columns 16777216)" 32/48
equal "$(row all 'March MSS' --faults static48)" 48/48
equal "$(row all 'March MD2' --faults dynamic126)" 126/126
expect 0 spotfp march simulate MATS+ 'March SS' --faults static48
contains stdout "9/48"
contains stdout "48/48 (100.0%)"

# The CSV contract: rows in the input's order, and "?" is never a detection.
printf '%s\n' '# mine' '<1w0/1/->' '<r0/0/?>' '<0w1;0/1/->' '<0w1/0/->' >mine.txt
expect 0 spotfp march simulate MATS+ --faults mine.txt --format csv
equal "$(cat stdout)" "fp,model,detected,a_below_v,a_above_v,possible,test
<w↓/1/->,TF,0,0,0,0,MATS+
<r0/0/?>,RRF,0,0,0,1,MATS+
<w↑;0/↑/->,CFds,0,1,0,0,MATS+
<w↑/0/->,TF,1,1,1,0,MATS+"
mv stdout results.csv
equal "$(row all MATS+ --faults results.csv)" 1/4

# A two-port test finds the 22 same-address primitives, and none that needs two addresses.
two_port='{⇕(w0:n); ⇑(r0:r0,r0:-,w1:r0); ⇑(r1:r1,r1:-,w0:r1); ⇓(r0:r0,r0:-,w1:r0);
           ⇓(r1:r1,r1:-,w0:r1); ⇓(r0:-)}'
expect 0 spotfp march simulate "$two_port" --faults hamdioui --format csv
equal "$(grep '&' stdout | grep -v '>av' | cut -d, -f3 | sort | uniq -c | xargs)" "22 1"
equal "$(grep '>av' stdout | cut -d, -f3 | sort | uniq -c | xargs)" "12 0"
equal "$(row 'wRDF&wTF' "$two_port" --faults hamdioui --fault-ports each)" 0/2
equal "$(row 'wRDF&wRDF' 'March SS' --faults hamdioui)" 0/2
equal "$(row 'wRDF&wTF' 'March SS' --faults hamdioui --no-read-while-write)" ""
equal "$(row all 'March SS' --faults hamdioui --ports 8 | cut -d/ -f2)" 210

# Retention needs a delay, and a port's own faults need that port.
equal "$(row DRF 'March C-' --faults hamdioui)" 0/4
equal "$(row DRF IFA-9 --faults hamdioui)" 2/4
equal "$(row AF MATS+ --faults ramses)" 13/26
equal "$(row AF MATS+ --faults ramses --through each)" 26/26
# A read-only port that reaches a second cell cannot overwrite it, so both polarities are needed.
equal "$(row AF MATS+ --faults ramses --through each --ports 1w2r)" 27/31
equal "$(row AF 'March C-' --faults ramses --through each --ports 1w2r)" 31/31
# Reads show a port's decoder, but not the faults that only its writes meet.
missed_of_ports() {
    spotfp march simulate "$1" --faults ramses --format csv |
        awk -F, '$2 ~ /^(AF|RW)$/ && $3 == 0 { print $1 }' | xargs
}
one_writer='any(w0); up(r0:r0,w1); up(r1:r1,w0); down(r0:r0,w1); down(r1:r1,w0); any(r0:r0)'
equal "$(missed_of_ports "$one_writer")" \
    "$(echo AF-{A,B,C,D}'(write)@2' 'RW-write('{0,1}')@2')"
equal "$(missed_of_ports "${one_writer//w1/n:w1}")" 'RW-write(1)@1 RW-write(0)@2'
equal "$(row RW 'any(w0); any(r0:r0)' --faults ramses)" 2/8
equal "$(row SOF 'March C-' --faults ramses)" 0/1
equal "$(row SOF MATS++ --faults ramses)" 1/1
equal "$(row CFid 'March C-' --faults ramses)" 4/4
equal "$(row CFid 'March X' --faults ramses)" 0/4

# Shorts between ports need guards.
guarded='any(w0); up(r0:rN1,w1:rS0); up(r1:rN0,w0:rS1); down(r0:rS1,w1:rN0); down(r1:rS0,w0:rN1)'
for shorts in WL-short:2 BL-short:4; do
    model=${shorts%:*} count=${shorts#*:}
    equal "$(row "$model" 'March C-' --faults ramses --through each)" "0/$count"
    equal "$(row "$model" "$guarded" --faults ramses)" "2/$count"
    equal "$(row "$model" "$guarded" --faults ramses --scramble-rows 0,1,3,2 --edge push-back)" \
        "$count/$count"
done

# Equal data shows a true line shorted to a complement line, and hides a short between true lines.
caught_shorts() {
    spotfp march simulate "$1" --faults ramses --format csv |
        awk -F, '$2 == "BL-short" && $3 == 1 { print $1 }'
}
equal "$(caught_shorts "$guarded" | xargs)" 'BL-short(and)@1:2 BL-short(or)@1:2'
equal "$(caught_shorts 'any(w1); any(r1:r1)')" 'BL-short(crossed/and)@1:2'
equal "$(caught_shorts 'any(w0); any(r0:r0)')" 'BL-short(crossed/or)@1:2'

# A guard's read and the base's are back to back only if their addresses are consecutive.
equal "$(row all 'any(w0); up(r0:rN0:rS0)' --faults '<0r0r0/0/1>')" 0/1
equal "$(row all 'any(w0); up(r0:rN0:rS0)' --faults '<0r0r0/0/1>' --fast rows)" 1/1

# Coupling within a word needs the standard backgrounds.
equal "$(row CFst 'March C-' --faults static48 --word-bits 8)" 2/4
equal "$(row CFst 'March C-' --faults static48 --word-bits 8 --background standard)" 4/4

# Two faults that mask each other escape March C-, which finds each alone.
equal "$(row all 'March C-' --faults '<0w1;0/1/-> <0w1;1/0/->')" 2/2
equal "$(row all 'March C-' --faults '<0w1;d;0/1/->*<d;0w1;1/0/->')" 0/1
equal "$(row all 'March SL' --faults '<0w1;d;0/1/->*<d;0w1;1/0/->')" 1/1

equal "$(row all 'March MSL' --faults linked)" 809/809

expect 0 spotfp march simulate MATS+ --explain '<0w1;0/1/->'
contains stdout "With the aggressor below the victim: detected"
contains stdout "sensitized:  element 2, ⇑(r0,w1), operation 2 (w1) at (0,0)"
contains stdout "seen:        element 2, ⇑(r0,w1), operation 1 (r0) at (1,0): port 1 reads 1, not 0"
contains stdout "With the aggressor above the victim: escapes"
expect 0 spotfp march simulate 'March C-' --faults ramses --explain sof
contains stdout "SOF (SOF): escapes"

refused "element 2, ⇑(r1,w1), operation 1 (r1): port 1 expects 1 where" 'any(w0); up(r1,w1)' --faults static48
refused "has not been written" 'up(r0)' --faults static48
refused "port 2 does not exist" 'any(w0); up(r0:r0)' --faults static48 --ports 1
refused "port 2 cannot write" 'any(n:w0); up(r0)' --faults static48 --ports rw,r
refused "another port is writing" 'any(w0:w0)' --faults static48
refused "depends on the direction" 'any(w0); any(w1:rN1)' --faults static48
refused "needs topological" "$guarded" --faults ramses --scramble-rows 1,0 --addressing logical
refused "at 'x1)'" 'any(w0); up(r0,x1)' --faults static48
refused "not a published test" 'March Z' --faults static48
refused "not a fault set" MATS --faults static49
refused "--faults" MATS
refused "not a scrambling" MATS --faults static48 --scramble-rows 0,1,1
refused "does not divide" MATS --faults static48 --scramble-rows 0,2,1
refused "one that can read" MATS --faults static48 --ports 2w
refused "from 1 to 2" MATS --faults static48 --through 3
refused "'plaid' is not" MATS --faults static48 --background plaid
printf '<0w1/0/->\n<0w1/0/-> oops\n' >bad.txt
refused "bad.txt:2: expected a fault primitive" MATS --faults bad.txt

expect 0 spotfp march list --ascii
contains stdout "{any(w0); up(r0,w1); down(r1,w0)}"
expect 0 spotfp march list --sets
contains stdout ramses
