#!/usr/bin/env bash
# Defects of the user's own: lists, the layout's list, and what a one-sided defect stands for.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"
kinds=("$source_dir/tests/cell/cells.sp" -m "$source_dir/netlists/reference_models.sp")
six=("${kinds[@]}" --subckt six)
extracted=("${kinds[@]}" --subckt extracted)
quick=(--vdd 1 --solver draft)
faults_of() { grep "^$2," "$1/faults.csv" | cut -d , -f 2-; }

cat >list.csv <<'END'
name;net 1;net 2;device;terminal;twins;critical area
OC3;;;;;;1
OC6;;;;;;0
alone;;;xl/xt/xn;drain;;2,5
both;;;xl/xt/xn;drain;yes;0
gates;;;xl/xt/xp gate xl/xt/xn gate;;;0
drivers;;;xl/xf/xp drain xl/xf/xn drain xa/xf source;;;0
well;;;xl/xt/xp;bulk;;0
rails;vdd;vss;;;;7
END
expect 0 spotfp defects "${six[@]}" --list list.csv --format csv
contains stdout "alone,open,drain of the pull-down at the true side,1,2.5"
contains stdout "both,open,drain of the pull-down at the true side,2,0"
contains stdout "well,open,bulk of the pull-up at the true side,1,0"
contains stderr "rails joins two supplies"
equal "$(wc -l <stdout)" 8

# A listed defect that equals a built-in one has its faults, from whichever side it is described.
expect 0 spotfp characterize "${six[@]}" "${quick[@]}" --list list.csv -o listed
for pair in OC3:alone OC3:both OC6:gates OC6:drivers; do
    [ -n "$(faults_of listed "${pair%:*}")" ] || fail "${pair%:*} has no faults"
    equal "$(faults_of listed "${pair#*:}")" "$(faults_of listed "${pair%:*}")"
done
lacks listed/faults.csv unresolved

# The open shows when a 0 is read. Its twin needs a 1.
verdicts() { spotfp march simulate "$1" --catalog listed --defects "$2" --by range --format csv; }
zeros='{any(w0); any(r0,r0,r0)}'
ones='{any(w1); any(r1,r1,r1)}'
verdicts "$zeros" alone >alone.csv
contains alone.csv detected
for other in "$(verdicts "$ones" alone)" "$(verdicts "$zeros" both)" "$(verdicts "$zeros" OC3)"; do
    [[ $other == *escape* && $other != *,detected* ]] || fail "$other"
done

# The likelihoods in the catalog weigh as the same ones in a file do.
printf 'defect,likelihood\nOC3,1\nalone,2.5\n' >weights.csv
spotfp march simulate "$zeros" --catalog listed --by test --format csv >stored.csv
spotfp march simulate "$zeros" --catalog listed --by test --format csv --likelihoods weights.csv \
    >given.csv 2>/dev/null
cmp stored.csv given.csv
sed -i 's/2,5/0,1/' list.csv
expect 0 spotfp characterize "${six[@]}" "${quick[@]}" --list list.csv -o listed
spotfp march simulate "$zeros" --catalog listed --by test --format csv >reweighed.csv
! cmp -s stored.csv reweighed.csv || fail "the new likelihood has no effect"

# r32 is 26 of the 641 ohms that cut something off, and c4 is 0.02 of 0.09 fF, once each of the two
# capacitances to ground is limited to 0.02 fF.
expect 0 spotfp defects "${extracted[@]}" --layout --format csv
mv stdout layout.csv
contains layout.csv "bridge,T to F,1,0.1111,q qb,"
contains layout.csv "short,F to low,1,0.1111,"
contains layout.csv ",1,0.02028,,r32"
equal "$(awk -F , 'NR > 1 { sum += $(NF - 2) } END { printf "%.2f", sum }' layout.csv)" 1.00
expect 0 spotfp defects "${extracted[@]}" --list layout.csv --format csv
equal "$(cat stdout)" "$(sed -E 's/,[^,]*,[^,]*$//' layout.csv)"

# r1 feeds the drain of one pull-up alone.
printf 'defect,open\nOC2.1,\nwire,r1\n' >wire.csv
expect 0 spotfp characterize "${extracted[@]}" "${quick[@]}" --list wire.csv -o wire
[ -n "$(faults_of wire wire)" ] || fail "the open wire has no faults"
equal "$(faults_of wire wire)" "$(faults_of wire OC2.1)"

bad_row() {
    printf 'defect,between,open,likelihood\nfine,q bl,,1\n%s\n' "$2" >bad.csv
    refusal "$1" spotfp defects "${extracted[@]}" --list bad.csv
    contains stderr bad.csv:3
}
bad_row "already a defect fine" "fine,q blb,,1"
bad_row "how built-in defects are named" "SC2,q blb,,1"
bad_row "is no built-in defect" "SC9,,,1"
bad_row "needs either" "x,q bl,r4,1"
bad_row "must be a number, 0 or more" "x,q blb,,"
bad_row "no wiring resistor 'c4'" "x,,c4,1"
bad_row "one open parts one net" "x,,xt gate xf drain,1"
bad_row "needs a name" "=1+1,q blb,,1"
refusal "extracted with its parasitics" spotfp defects "${six[@]}" --layout

if [ -n "${SPOTFP_SHARED:-}" ]; then
    sky130=("$SPOTFP_SHARED/cells/sky130_logic/layout.spice" -m "$SPOTFP_SHARED/cells/sky130_logic/models_tt.spice")
    spotfp defects "${sky130[@]}" --layout --format csv >sky130.csv 2>stderr
    contains stderr "the list has no opens"
    expect 0 spotfp characterize "${sky130[@]}" --vdd 1.8 --solver draft --list sky130.csv \
        --defects LB1,LB2 -o sky130
    contains sky130/report.html "each defect by its listed likelihood"
    expect 0 spotfp march simulate MATS+ --catalog sky130
    contains stdout "each defect by its listed likelihood"
    expect 0 spotfp march stress MATS+ --catalog sky130
    contains stdout "each defect by its listed likelihood"
fi
