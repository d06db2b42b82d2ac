#!/usr/bin/env bash
# Cells on compiled models, against the plain ngspice program. The cards are the project's own, and
# with SPOTFP_SHARED the published kits'. SPOTFP_PSP and SPOTFP_BSIMCMG may name the real modules.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"
cp "$source_dir"/tests/osdi/*.sp "${program%/*}"/tests/toy_models*.osdi .
PATH=${SPOTFP_NGSPICE:+${SPOTFP_NGSPICE%/*}/../bin:}$PATH
echo "set num_threads=1" >.spiceinit

if ! spotfp inspect planar_6t.sp -m toy_kit.sp --vdd 1.2 --osdi toy_models.osdi >stdout 2>stderr; then
    grep -Eq "built without OSDI.*SPOTFP_NGSPICE|ngspice (39|4[0-3]) cannot load" stderr || fail "$(cat stderr)"
    echo "skipped: this ngspice has no OSDI 0.4"
    exit 77
fi

# holds CELL KIT_LINE VDD MODULE OHMS: whether plain ngspice keeps a 1 with that short to ground.
holds() {
    {
        printf '%s\n' "* hold" "$2" .control "pre_osdi $4" .endc
        sed -E -e '/^\.(subckt|ends)/d' -e 's/^M(.*) w=[0-9]+n/N\1/' "$1"
        printf '%s\n' "vdd vdd 0 $3" "vbl bl 0 $3" "vblb blb 0 $3" "vwl wl 0 0" "vss vss 0 0" \
            "rshort q 0 $5" ".ic v(q)=$3 v(qb)=0" ".tran 5p 10n" \
            ".measure tran q find v(q) at=10n" ".measure tran qb find v(qb) at=10n" .end
    } >hold.sp
    ngspice -b hold.sp >hold.log 2>&1 || fail "$(cat hold.log)"
    awk '$2 == "=" { v[$1] = $3 } END { print !("qb" in v) ? "none" : (v["q"] > v["qb"]) ? "yes" : "no" }' hold.log
}

# check CELL MODELS KIT_LINE VDD MODULE FOLDER: SC2's state band ends within 5% of the plain limit.
check() {
    expect 0 spotfp characterize "$1" -m "$2" --vdd "$4" --osdi "$5" --defects SC2 -o "$6"
    lacks stderr "tables cannot describe"
    local end
    end=$(awk -F, '($5 == "<1/0/->" || $6 == "SAF") && $4 > end { end = $4 } END { print end + 0 }' "$6/faults.csv")
    echo "$1 on $2: SC2's state band ends at $end ohms"
    equal "$(holds "$1" "$3" "$4" "$5" "$(awk "BEGIN { print $end * 0.95 }")")" no
    equal "$(holds "$1" "$3" "$4" "$5" "$(awk "BEGIN { print $end * 1.05 }")")" yes
}

as_compiled() {
    sed -E -e 's/ nmos level ?= ?72/ bsimcmg_va type=1/' -e 's/ pmos level ?= ?72/ bsimcmg_va type=-1/' \
        "$1" >compiled.sp
}

as_compiled toy_kit.sp
check planar_6t.sp toy_kit.sp ".include toy_kit.sp" 1.2 toy_models.osdi planar
check finfet_6t.sp toy_kit.sp ".include compiled.sp" 0.7 toy_models.osdi finfet
if [ -n "${SPOTFP_SHARED:-}" ]; then
    ihp=$SPOTFP_SHARED/cells/ihp_sg13g2/cornerMOSlv.lib
    asap7=$SPOTFP_SHARED/cells/asap7/7nm_TT_160803.pm
    as_compiled "$asap7"
    # The toy takes the cards' hundreds of parameters, all but those that BSIM-CMG 111 has lost.
    names_in() { grep -v '^\*' "$1" | grep -Eio '[a-z_0-9]+ *=' | tr -d ' =' | sort -fu; }
    TOY_MODELS_ACCEPT=$(names_in "$asap7" | grep -Evx 'version|coremod|capmod|nseg|etaqm') \
        check finfet_6t.sp "$asap7" ".include compiled.sp" 0.7 "${SPOTFP_BSIMCMG:-toy_models.osdi}" asap7
    TOY_MODELS_ACCEPT=$(names_in "${ihp%/*}/sg13g2_moslv_parm.lib") \
        check planar_6t.sp "$ihp:mos_tt" ".lib $ihp mos_tt" 1.2 "${SPOTFP_PSP:-toy_models.osdi}" ihp
fi

# A later command asks for the very module, although it lies in the working folder.
fault=(--defect SC2 --ohms 1k)
sum=$(sha256sum toy_models.osdi)
refusal "module toy_models.osdi (model bsimcmg_va, SHA-256 ${sum%% *})" spotfp deck finfet "${fault[@]}"
expect 2 spotfp explain finfet "${fault[@]}"
contains stderr "name that file with --osdi"
refusal "name that file with --osdi" spotfp march replay MATS+ --catalog finfet
refusal "is another build" spotfp deck planar "${fault[@]}" --osdi toy_models_old.osdi
cp toy_models.osdi "a copy.osdi"
expect 0 spotfp explain finfet "${fault[@]}" --osdi "a copy.osdi"
spotfp deck finfet "${fault[@]}" --osdi toy_models.osdi >deck.sp
ngspice -b deck.sp >deck.log 2>&1
contains deck.log final_c1_t

# Another build's results are not mixed in. It has an older name and polarity, and the same faults.
finfet=(finfet_6t.sp -m toy_kit.sp --vdd 0.7 --defects SC2)
refusal "the models differ" spotfp characterize "${finfet[@]}" --osdi toy_models_old.osdi -o finfet
for shard in 1 2; do
    expect 0 spotfp characterize "${finfet[@]}" --osdi toy_models_old.osdi --shard $shard/2 -o part$shard
done
expect 0 spotfp catalog merge part1 part2 --osdi toy_models_old.osdi -o merged
cmp merged/faults.csv finfet/faults.csv

# That build's least resistance would leave a floating node no time step, so it is raised.
sed 's/ rshs=.*/ rshs=0/' toy_kit.sp >bare_kit.sp
sed '/^M/s/$/ nrs=0 nrd=0/' finfet_6t.sp >bare.sp
expect 0 spotfp characterize bare.sp -m bare_kit.sp --vdd 0.7 --osdi toy_models_old.osdi --defects OC1 \
    --stats -o floating
contains stderr "failed_transients 0"
contains stderr "without resistance gets 1 Ω"

# A whole memory's lines have widths too.
sed -E 's/ref_(.) w=([0-9]+)n l=60n/\1mos_sram w=\2n l=20n nfin={\2\/100}/' \
    "$source_dir/netlists/small_memory.sp" >memory.sp
expect 0 spotfp inspect memory.sp -m toy_kit.sp --vdd 0.7 --osdi toy_models.osdi --macro --period 1n

# A module's own reasons reach the user.
for bad in 's/nfin=1/nfin=0/|NFIN is out of bounds' 's/l=20n/l=3n/|Leff is not positive'; do
    sed "${bad%|*}" finfet_6t.sp >bad.sp
    expect 2 spotfp inspect bad.sp -m toy_kit.sp --vdd 0.7 --osdi toy_models.osdi
    contains stderr "${bad#*|}"
done

# Mismatch reaches each model's threshold, also where that takes a card for each transistor.
spread() { expect 0 spotfp mismatch "$1" --osdi "$2" --samples 24 --by "${3:-sample}" --format csv; }
refusal "name that file with --osdi" spotfp mismatch finfet
spread finfet toy_models.osdi
mv stdout on_line.csv
spread merged toy_models_old.osdi
cmp stdout on_line.csv
for kit in planar finfet; do
    spread $kit toy_models.osdi onset
    awk -F , 'NR == 2 { exit !($6 > 1.02 * $4 && $NF < 0.05) }' stdout || fail "$(cat stdout)"
done

# A line's own delvtrand gives the same cell on both builds, and another than without it.
sed '/^Mpu/s/$/ delvtrand=0.05/' finfet_6t.sp >strong.sp
for build in toy_models toy_models_old; do
    expect 0 spotfp characterize strong.sp "${finfet[@]:1}" --osdi $build.osdi --solver draft -o $build
done
cmp toy_models/faults.csv toy_models_old/faults.csv
last_stuck() { awk -F , '$6 == "SAF" { print $4 }' "$1/faults.csv"; }
awk "BEGIN { exit !($(last_stuck toy_models) < 0.9 * $(last_stuck finfet)) }" || fail "no shift"
