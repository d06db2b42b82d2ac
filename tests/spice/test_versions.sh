#!/usr/bin/env bash
# Two versions of ngspice give the same bands, and a catalog that has results of both says so.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

if [ -z "${SPOTFP_NGSPICE:-}" ]; then
    echo "skipped: SPOTFP_NGSPICE names no second ngspice"
    exit 77
fi
defects=OC1,OC3,OC7,OC9,SC2,SW2
expect 0 spotfp characterize --ports 1 --solver ngspice --defects $defects -o other
SPOTFP_NGSPICE='' expect 0 spotfp characterize --ports 1 --solver ngspice --defects $defects -o system
expect 0 "$(dirname "$program")/tests/band_shift" system other
[ "$(sed -n 's/^boundaries_in_both_catalogs //p' stdout)" -gt 40 ] || fail "too few boundaries"

version() { sqlite3 "$1/catalog.db" 'SELECT simulator FROM catalog'; }
if [ "$(version system)" != "$(version other)" ]; then
    expect 0 spotfp characterize --ports 1 --defects SC1 -o system
    contains stderr "several versions"
fi
