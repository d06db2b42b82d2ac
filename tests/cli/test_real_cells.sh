#!/usr/bin/env bash
# A few defects of each third-party cell, and the three that are no cells.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"
need_shared
cells=$(realpath "$SPOTFP_SHARED/cells")

# One short, whose ends are known, and one open.
SPOTFP=$program "$source_dir/scripts/check-cells" out --defects SC2,OBw -j 1 >table ||
    fail "$(cat table)"
equal "$(grep -c ' ok$' table)" 9

# The settled values of that table, from the original files and the ngspice program alone.
false_node_after() {
    cat >hold.sp <<END
A short on the true node
.include $cells/freepdk45/models_nom/NMOS_VTG.inc
.include $cells/freepdk45/models_nom/PMOS_VTG.inc
.include $cells/freepdk45/cell_$1.sp
x1 $2 vdd 0 cell_$1
v1 vdd 0 1
r1 x1.q 0 $3
.ic v(x1.q)=1 v(x1.q_bar)=0
.tran 2p 4n
.measure tran level find v(x1.q_bar) at=3.9n
.end
END
    ngspice -b hold.sp 2>&1 | awk '$1 == "level" { print ($3 > 0.5 ? "high" : "low") }'
}
for cell in "1rw|vdd vdd 0" "2rw|vdd vdd vdd vdd 0 0"; do
    settled=$(grep "^freepdk45_${cell%|*}|" "$source_dir/tests/cell/real_cells.txt" | cut -d '|' -f 4)
    equal "$(false_node_after "${cell%|*}" "${cell#*|}" $((settled * 99 / 100)))" high
    equal "$(false_node_after "${cell%|*}" "${cell#*|}" $((settled * 101 / 100)))" low
done

ln -s "$cells"/*/ .
freepdk=(-m freepdk45/models_nom/NMOS_VTG.inc -m freepdk45/models_nom/PMOS_VTG.inc --vdd 1)
sky130=(-m sky130_logic/models_tt.spice --vdd 1.8)

expect 0 spotfp inspect sky130_logic/cell_2r1w.sp "${sky130[@]}"
contains stdout "write-only, single-ended"
equal "$(grep -c 'read-only, single-ended, inverting, buffered' stdout)" 2
expect 0 spotfp inspect sky130_logic/layout.spice "${sky130[@]}" --format csv
contains stdout "Q,no,T,true node"
expect 0 spotfp defects scn4m_3port/sram_2_16_scn4m_subm.sp -m scn4m_3port/nom/nmos.sp \
    -m scn4m_3port/nom/pmos.sp --vdd 5
contains stderr "pbitcell_1RW_1W_1R (1RW + 1W + 1R)"

# In plain ngspice with 0.1 µs steps, both cells hold at 20 GΩ. Ringing would flip them.
expect 0 spotfp characterize sky130_logic/cell_2r1w.sp "${sky130[@]}" --defects OC15 -o hold
equal "$(awk -F , '$5 ~ /_T/ { print ($3 > 5e10), $5 }' hold/faults.csv | sort | xargs)" \
    '1 <0_T/?/-> 1 <1_T/?/->'

# A cell without its supply keeps each step's error, yet a far tighter tolerance changes little.
expect 0 spotfp characterize sky130_logic/cell_2r1w.sp "${sky130[@]}" --defects OC12 --solver draft -o starved
spotfp deck starved --defect OC12 --ohms 1.3meg --fp '<w↓/1/->' >usual.sp
sed 's/reltol=[^ ]*/reltol=1e-5/; s/trtol=.*/trtol=4/' usual.sp >tight.sp
contains tight.sp reltol=1e-5
near_volts "$(measured usual.sp final_c1_t)" "$(measured tight.sp final_c1_t)"

# So it is with a fiftieth of the tolerance. With that of a driven cell, it goes to and fro.
expect 0 spotfp characterize freepdk45/cell_2rw.sp "${freepdk[@]}" --defects OC5 -o floating
equal "$(sqlite3 floating/catalog.db "SELECT outcome FROM behaviour
    WHERE experiment = 'C1=0; a writes 1 to C1; then a opens the row of C1, 16 times'
    AND r_max_ohm > 3e9 AND r_min_ohm < 6e9")" "C1=0; a read 0 from C1, in cycle 2 of 16"

# Behind this open a drain without a junction is kicked a volt below ground, within the tables.
expect 0 spotfp characterize sky130_sram/*sram_sp_cell_opt1.spice -m sky130_sram/models_tt.spice \
    --vdd 1.8 --defects OC2 --solver draft --stats -o kicked
contains stderr "table_fallbacks 0"

expect 2 spotfp characterize freepdk45/replica_cell_1rw.sp "${freepdk[@]}" -o refused
contains stderr "one storage node is tied to the supply"
expect 2 spotfp characterize freepdk45/dummy_cell_1rw.sp "${freepdk[@]}" -o refused
contains stderr "its pass gates reach no bit line"
expect 2 spotfp characterize sky130_sram/*openram_sp_cell.spice -m sky130_sram/models_tt.spice \
    --vdd 1.8 -o refused
contains stderr "has no pins"
[ ! -e refused ] || fail "a refusal made a folder"
