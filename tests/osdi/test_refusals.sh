#!/usr/bin/env bash
# What --osdi refuses, and that nothing else can load a module. This needs no ngspice with OSDI.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"
modules=${program%/*}/tests
cp "$source_dir"/tests/osdi/*.sp "$modules"/toy_models*.osdi .
planar=(planar_6t.sp -m toy_kit.sp --vdd 1.2)

# The reader needs no module, and takes the polarities from the cards.
spotfp defects --ports 1 --format csv >reference.csv 2>/dev/null
for cell in planar_6t.sp finfet_6t.sp; do
    expect 0 spotfp defects "$cell" -m toy_kit.sp --format csv
    cmp stdout reference.csv
done

sed -e 's/nmos level=72/bsimcmg type=1/' -e 's/pmos level=72/bsimcmg type=0/' toy_kit.sp >old_kit.sp
expect 0 spotfp defects finfet_6t.sp -m old_kit.sp --format csv
cmp stdout reference.csv

refusal "the compiled model psp103va. Compile the kit's psp103.va" spotfp inspect "${planar[@]}"
refusal "Compile bsimcmg.va" spotfp inspect finfet_6t.sp -m toy_kit.sp --vdd 0.7

printf '%s\n' "* loads nothing" .control "pre_osdi $PWD/toy_models.osdi" .endc \
    ".osdi $PWD/toy_models.osdi" "*#osdi $PWD/toy_models.osdi" ".hdl toy_models.osdi" >loader.sp
refusal "--osdi FILE" spotfp inspect "${planar[@]}" -m loader.sp
printf '[cell]\nosdi = toy_models.osdi\n' >loader.ini
refusal "only the command line" spotfp inspect "${planar[@]}" --config loader.ini

echo "module psp103va(d, g, s, b);" >psp103.va
: >empty.osdi
head -c 3000 toy_models.osdi >short.osdi
cp "$modules/libfaulty_ngspice.so" other.so
for file in psp103.va empty.osdi short.osdi other.so; do
    refusal "$file: this is no OSDI module" spotfp inspect "${planar[@]}" --osdi "$file"
done
refusal "absent.osdi: cannot open it" spotfp inspect "${planar[@]}" --osdi absent.osdi
refusal "has a model psp103va too" spotfp inspect "${planar[@]}" --osdi toy_models.osdi \
    --osdi toy_models_old.osdi

sed 's/psp103va type=+1/diode_cmc/' toy_kit.sp >diode_kit.sp
refusal "card says type=1 or type=-1" spotfp defects planar_6t.sp -m diode_kit.sp
echo ".option scale=0.9" >scale.sp
refusal "scale does not apply" spotfp defects finfet_6t.sp -m toy_kit.sp -m scale.sp

# A FinFET's bins go by its fins. Only the pull-downs have three.
sed -e 's/^.model nmos_sram nmos/.model nmos_sram.1 nmos lmin=1n lmax=1u nfinmin=1 nfinmax=2/' \
    toy_kit.sp >binned.sp
refusal "no bin of model nmos_sram fits nfin=3" spotfp defects finfet_6t.sp -m binned.sp
echo ".model nmos_sram.2 nmos level=72 lmin=1n lmax=1u nfinmin=3 nfinmax=9" >>binned.sp
expect 0 spotfp defects finfet_6t.sp -m binned.sp
