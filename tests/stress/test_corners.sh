#!/usr/bin/env bash
# Corners of use and of test, from the set-up file to march stress and the report; and one bench for
# two cells.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

cp "$source_dir/netlists/reference_models.sp" models.sp
sed -E 's/\bu0=([0-9.]+)/u0={1.2*\1}/' models.sp >strong.sp
# cell MULTIPLE: of the pull-downs and pass gates.
cell() {
    cat <<END
.subckt six b bn w vdd vss
mp1 t f vdd vdd ref_p w=100n l=60n
mp2 f t vdd vdd ref_p w=100n l=60n
mn1 t f vss vss ref_n w=220n l=60n m=$1
mn2 f t vss vss ref_n w=220n l=60n m=$1
mg1 b w t vss ref_n w=130n l=60n m=$1
mg2 bn w f vss ref_n w=130n l=60n m=$1
.ends
END
}
cell 1 >small.sp
cell 2 >large.sp
characterize() { expect 0 spotfp characterize -m models.sp --vdd 1 --solver draft --format csv "$@"; }
stress() { expect 0 spotfp march stress 'March C-' --catalog out --format csv "$@"; }
# field ROW COLUMN, of the last row of that name.
field() { awk -F, -v row="$1" -v c="$2" '$1 == row { found = $c } END { print found }' stdout; }
holds() { awk "BEGIN { exit !($1) }" || fail "not so: $1"; }

printf '[corner nom]\n[corner cold]\nvdd = 0.7\ntemp = -40\n' >corners.ini
characterize small.sp --config corners.ini --defects OC9,SC2 -o out
equal "$(field SC2 4)" cold
stress --by defect
best=$(field OC9 2)
stress --defects OC9
holds "$(field "$best" 2) >= $(field nom 2) && $(field "$best" 2) >= $(field cold 2)"
characterize small.sp --config corners.ini --defects OC9,SC2 -o out
equal "$(field OC9 4)" "$best"

# A short that fails only in the cold passes a test at nom.
stress --defects SC2 --corner nom --by range
contains stdout "SC2,cold,"
equal "$(field SC2 5)" escaped
expect 0 spotfp march simulate 'March C-' --catalog out --defects SC2 --corner nom
contains stderr "(fails at cold)"
stress --defects SC2 --density 1e-9 --bits 1meg
contains stdout "corners,detected,possible,escaped,"
contains stderr "Weights assumed"
equal "$(cut -d, -f1 stdout | xargs)" "corners nom cold cold"
holds "$(field nom 8) > 0 && $(field cold 9) == 0 && $(field cold 7) == 0"
escaping=$(field nom 8)

# Once the cold is for test only, the same parts are lost yield.
echo 'test_only = yes' >>corners.ini
characterize small.sp --config corners.ini --defects OC9,SC2 -o out
contains stderr "; 0 to run"
stress --defects SC2 --density 1e-9 --bits 1meg
equal "$(cut -d, -f1 stdout | xargs)" "corners nom cold nom"
equal "$(field nom 8) $(field cold 10)" "0 $escaping"
contains out/report.html "class='tile lost'"

# A fast clock finds a smaller open, and other models are other chips.
printf '[corner quick]\nclock_speed = 1.5\ntest_only = yes\n[corner strong]\nmodels = strong.sp\n' >>corners.ini
characterize small.sp --config corners.ini --defects OC9,SC2 -o out
stress --defects OC9
holds "$(field quick 7) > 0 && $(field strong 2) < 0.6 && $(field nom 2) < 0.6"
contains stdout "nom+strong,"
expect 0 spotfp inspect small.sp -m models.sp --vdd 1 --config corners.ini --write-config again.ini
contains again.ini "clock_speed = 1.5"
contains again.ini "test_only = yes"

printf '[corner a]\nclock_speed = 2\n' >bad.ini
refusal "bad.ini:2: the bench is sized on the first corner" spotfp defects --config bad.ini
printf '[corner a]\ntest_only = maybe\n' >bad.ini
refusal "test_only is yes or no" spotfp defects --config bad.ini
refusal "--density" spotfp march stress MATS+ --catalog out --density 1e-9
refusal "--catalog" spotfp march stress MATS+
expect 0 spotfp catalog import out/faults.csv -o imported
refusal "was imported" spotfp march stress MATS+ --catalog imported
refusal "has no bench" spotfp characterize --bench-from imported -o never

# Doubling the cell changes its bench, unless it takes the other's.
characterize small.sp --defects OC9 -o before
before=$(field OC9 2)
expect 0 spotfp march stress MATS+ --catalog before
contains stderr "has one corner"
characterize large.sp --defects OC9 -o resized
holds "$(field OC9 2) < 0.7 * $before"
expect 0 spotfp catalog diff before resized --summary
contains stderr "warning: the benches differ"
characterize large.sp --defects OC9 --bench-from before -o after
holds "$(field OC9 2) > 0.9 * $before"
expect 0 spotfp catalog diff before after --summary
lacks stderr "differ"
