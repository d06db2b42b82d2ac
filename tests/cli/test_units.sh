#!/usr/bin/env bash
# A setting means what its unit says, and a written set-up file reads back equal.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"

refusal "--vdd: '1A' has the wrong unit; give it in V" spotfp defects --vdd 1A
refusal 'wrong unit' spotfp defects --temp 85V
refusal 'wrong unit' spotfp random --faults static48 --cycle-time 2nF
refusal 'wrong unit' spotfp catalog show nowhere --ohms 10F
refusal 'whole number' spotfp march export MATS --rows 8V
printf '[bench]\npulse_seconds = 200pF\n' >bad.ini
refusal "bad.ini:2: pulse_seconds: '200pF' has the wrong unit" spotfp defects --config bad.ini

printf 'fp,from,to\n<0/1/->,1000,5000\n' >a.csv
printf 'fp,from,to\n<0/1/->,1015,5000\n' >b.csv
expect 0 spotfp catalog import a.csv -o a
expect 0 spotfp catalog import b.csv -o b
expect 0 spotfp catalog diff a b --ignore 2%
contains stdout 'No differences'
expect 0 spotfp catalog diff a b --ignore 1%
contains stdout '1 moved'

cat >'a "cell".sp' <<'END'
.subckt six t#l c"l w vdd vss
Mu1 a b vdd vdd ref_p W=90n L=45n
Mu2 b a vdd vdd ref_p W=90n L=45n
Md1 a b vss vss ref_n W=205n L=45n
Md2 b a vss vss ref_n W=205n L=45n
Mg1 t#l w a vss ref_n W=135n L=45n
Mg2 c"l w b vss ref_n W=135n L=45n
.ends
END
printf '[corner -40C]\ntemp = 233.15 K\n' >cold.ini
cell=('a "cell".sp' -m "$source_dir/netlists/reference_models.sp" --vdd 950mV --config cold.ini)
expect 0 spotfp inspect "${cell[@]}" --defects SC2 --write-config written.ini
contains stdout '0.95 V, -40 °C'
expect 0 spotfp characterize "${cell[@]}" --defects SC2 -o out
cp out/faults.csv before.csv
sed -E 's/^# (\w+_(farads|ohms|seconds|volts) = \w)/\1/' written.ini >fixed.ini
lacks fixed.ini '# pulse_seconds'
for file in written.ini fixed.ini; do
    expect 0 spotfp characterize --config $file --defects SC2 -o out
    cmp before.csv out/faults.csv
done
