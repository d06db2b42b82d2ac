#!/usr/bin/env bash
# A test for two defects of the reference cell, confirmed in ngspice.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

expect 0 spotfp characterize --defects OC3,SW2 -j 1 -o out
expect 0 spotfp march generate --catalog out --effort 0.02
cp stdout test.txt
read -r length coverage < <(awk '$1 == "generated" { print $2 + 0, $3 + 0 }' stderr)
read -r longer _ < <(awk '$2 == "procedure" { print $3 + 0, $4 + 0 }' stderr)
equal "$coverage" 100
((length < 10 && length < longer)) || fail "${length}N is too long"
contains stderr "March C-"

equal "$(spotfp march simulate test.txt --catalog out --format csv |
    awk -F, 'NR > 1 { print $5 }' | sort -u)" detected
expect 0 spotfp march replay test.txt --catalog out --defect OC3 --samples middles -j 1
contains stdout "(100.0%)"
expect 2 spotfp march generate --catalog out --ports 3
contains stderr "leave --ports out"
