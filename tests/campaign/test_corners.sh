#!/usr/bin/env bash
# Corners, and catalogs that grow by a defect or a corner.
# shellcheck source=tests/campaign/support.sh
source "$(dirname "$0")/support.sh"

sed -E 's/\bu0=([0-9.]+)/u0={1.2*\1}/' "$source_dir/netlists/reference_models.sp" >fast.sp

# corners NAME...: writes the set-up file.
corners() {
    local -A settings=([typical]='temp = 27' [hot]='temp = 85' [low]='vdd = 0.3'
        [strong]='models = fast.sp')
    for name in "$@"; do
        printf '[corner %s]\n%s\n' "$name" "${settings[$name]}"
    done >corners.ini
}
options=(--ports 1 --config corners.ini)

# The good cell fails at 0.3 V on a bench sized for 1 V. That corner is reported and left out.
corners typical hot low strong
expect 0 campaign --defects SB1,SB2 --format csv -j 3 -o whole
contains stderr "corner low was left out"
equal "$(cut -d, -f2 whole/faults.csv | sort -u | xargs)" "corner hot strong typical"

# The summary has this short's highest faulty resistance at any corner, and March C-'s best corner.
onset=$(awk -F, '$1 == "SB1" && $4 + 0 > top { top = $4 } END { print top }' whole/faults.csv)
equal "$(awk -F, '$1 == "SB1" { print $2 }' stdout)" "$onset"
best=$(awk -F, '$1 == "SB1" { print $4 }' stdout)
expect 0 spotfp march stress 'March C-' --catalog whole --by defect --format csv
contains stdout "SB1,$best,"
expect 0 spotfp catalog show whole
contains stderr "corner low was left out"

# The same catalog, grown in another order. Only what is new is simulated.
corners typical strong
expect 0 campaign --defects SB2 -o grown
equal "$(query grown 'SELECT * FROM figures')" "$(query whole 'SELECT * FROM figures')"
corners typical hot low
expect 0 campaign --defects SB1,SB2 -o grown
new=$(query whole "SELECT sum(planned) FROM progress
    WHERE corner = 'hot' OR (corner = 'typical' AND defect = 'SB1')")
contains stderr "; $new to run"
contains stderr "1 of the pairs of a defect and a corner was not simulated"
corners typical strong
expect 0 campaign --defects SB1 -o apart
expect 0 spotfp catalog merge apart grown -o joined
same_faults whole joined
expect 0 spotfp catalog merge apart -o grown
same_faults whole grown

# Asking for less loses nothing and moves nothing.
expect 0 campaign --defects SB2 -o grown
equal "$(simulated)" 0
same_faults whole grown
