#!/usr/bin/env bash
# march simulate --catalog and march replay, on two defects of the reference cell.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

two_port='{⇕(w0:n); ⇑(r0:r0,r0:-,w1:r0); ⇑(r1:r1,r1:-,w0:r1); ⇓(r0:r0,r0:-,w1:r0);
           ⇓(r1:r1,r1:-,w0:r1); ⇓(r0:-)}'
expect 0 spotfp characterize --defects OC3,SW2 -j 1 -o out

simulate() { spotfp march simulate "$@" --format csv 2>notes; }
verdicts() { simulate "$@" | awk -F, 'NR > 1 { print $5 }' | xargs; }
refused() { refusal "$1" spotfp march "${@:2}"; }

# OC3's two-port band escapes March C-, and double reads catch it.
double=$(awk -F, '$1 == "OC3" && $5 ~ /^<r0:r0\/↑\/[01]>$/ { print sqrt($3 * $4); exit }' out/faults.csv)
verdict_at() {
    simulate "$1" --catalog out | awk -F, -v ohms="$double" \
        '$1 == "OC3" && $3 <= ohms && ($4 == "inf" || ohms <= $4) { print $5 }'
}
equal "$(verdict_at 'March C-')" escaped
equal "$(verdict_at "$two_port")" detected
equal "$(verdicts 'March C-' --catalog out --defect oc3)" "escaped detected"
equal "$(simulate MATS --catalog out | head -n 1)" "defect,corner,r_min_ohm,r_max_ohm,verdict,test"
equal "$(simulate "$two_port" --catalog out --rows 16777216 --columns 16777216)" \
    "$(simulate "$two_port" --catalog out --rows 16 --columns 16)"

# A defect of one port needs a test through that port.
equal "$(verdicts 'March C-' --catalog out --defect SW2)" escaped
contains notes "--through each"
[[ $(verdicts 'March C-' --catalog out --defect SW2 --through each) == *detected* ]] ||
    fail "SW2 is not detected through each port"

expect 0 spotfp march simulate 'March C-' --catalog out
contains stdout "Defect coverage: "
contains stdout "each defect by its members"
expect 0 spotfp march simulate MATS+ 'March SS' --catalog out --by defect
contains stdout "March SS"

# Likelihoods, however they were saved.
coverage() { simulate 'March C-' --catalog out --by test --likelihoods "$1" | tail -n 1 | cut -d, -f3; }
printf 'defect,likelihood,r_min_ohm,r_max_ohm\nOC3,0.25,1meg,10meg\nSW2,0.75,1,10\n' >plain.csv
equal "$(coverage plain.csv)" 0.25
printf '\xef\xbb\xbfOur line\r\n\r\nWeight;R min (kΩ);R max (kΩ);Defect;Note\r\n' >sheet.csv
printf '25%%;1000;10000;oc3;x\r\n75%%;0,001;0,01; SW2 ;\r\n10%%;;;OC33;\r\n' >>sheet.csv
equal "$(coverage sheet.csv)" 0.25
contains notes "the catalog lacks these defects, so they are not counted: OC33"
iconv -f UTF-8 -t UTF-16 plain.csv >wide.csv
equal "$(coverage wide.csv)" 0.25
printf 'defect,likelihood\nSW2,1\n' >one.csv
equal "$(coverage one.csv)" 0
contains notes "weigh nothing: OC3"
for bad in 'OC3,-1:0 or more' 'OC3,:0 or more' 'OC3,1\nOC3,2:bad.csv:3' 'OC99,1:no defect of the' \
    ',1:names no defect'; do
    printf 'defect,likelihood\n%b\n' "${bad%%:*}" >bad.csv
    refused "${bad#*:}" simulate MATS --catalog out --likelihoods bad.csv
done

# An imported catalog: MATS+ finds <w↑/0/-> but not its image, and a range needs both.
printf '%s\n' 'defect,r_min_ohm,r_max_ohm,fp' 'A,1k,10k,<0w1/0/->' 'A,5k,inf,<r0/1/1>' 'B,,,<r0/0/?>' >few.csv
expect 0 spotfp catalog import few.csv -o imported
equal "$(simulate MATS+ --catalog imported | tail -n +2)" "A,,1000,5000,escaped,MATS+
A,,5000,inf,detected,MATS+
B,,,,possible,MATS+"
contains notes "primitives only"
equal "$(verdicts 'March C-' --catalog imported)" "detected possible"

refused "do not go with --catalog" simulate MATS --catalog out --faults static48
refused "goes with --catalog" simulate MATS --faults static48 --defect OC3
refused "no defect 'OC4'" simulate MATS --catalog out --defect OC4
refused "no corner 'hot'" simulate MATS --catalog out --corner hot
refused "its own ports (2RW)" simulate MATS --catalog out --ports 3
refused "port 3 does not exist" simulate 'any(w0); up(r0:r0:r0)' --catalog out
refused "at least two rows" simulate MATS --catalog out --rows 1
refused "range, defect or test" simulate MATS --catalog out --by model
refused "no circuit" replay MATS --catalog imported
refused "--catalog" replay MATS
refused "name it with --defect" replay MATS --catalog out --ohms 1k
refused "name it with --defect" replay MATS --catalog out --defect OC3,SW2 --ohms 1k
refused "only one with --corner" replay MATS --catalog out --defect OC3 --ohms 1k \
    --corner nominal,nominal

# ngspice bears out a pass and a detection.
short='up(w0); up(r0:r0,r0)'
expect 0 spotfp march replay "$short" --catalog out --defect OC3 --samples middles -j 1 --format csv
contains stdout ",detected,fails,agrees,no,"
contains stdout ",escaped,passes,agrees,no,"
lacks stdout "false promise"
expect 0 spotfp march replay "$short" --catalog out --defect OC3 --ohms "$double"
contains stdout "predicted detected; in ngspice: fails"
contains stdout "a r0 C1, b r0 C1"
