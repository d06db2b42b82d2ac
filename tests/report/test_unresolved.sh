#!/usr/bin/env bash
# A failed simulation shows in the report and in an explanation, and is never called harmless.
# shellcheck source=tests/campaign/support.sh
source "$(dirname "$0")/../campaign/support.sh"

options=(--ports 1 --defects SC2)
FAULTY_RULE='error ohms 0 300' expect 3 campaign -o failed
contains failed/report.html 'This catalog is incomplete'
contains failed/report.html "<i class='unresolved' style='left:0.00%;"
contains failed/report.html "<i class='band unresolved' style='left:0.00%;"

expect 3 spotfp explain failed --defect SC2 --ohms 100
contains stdout 'no fault is known'
contains stdout 'Some simulations failed at this resistance'
lacks stdout 'Not at this resistance'
contains stderr 'warning'
expect 3 spotfp report failed
expect 3 spotfp catalog rebuild failed
