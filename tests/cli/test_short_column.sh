#!/usr/bin/env bash
# On 16 rows a cycle is so short that a cell is still moving when the next access begins.
# shellcheck source=tests/support/harness.sh
source "$(dirname "$0")/../support/harness.sh"
need_shared

kit=$SPOTFP_SHARED/cells/sky130_sram
printf '[bench]\ncolumn_height = 16\n' >short.ini
expect 0 spotfp characterize "$kit/sky130_fd_bd_sram__sram_sp_cell_opt1.spice" -m "$kit/models_tt.spice" \
    --vdd 1.8 --config short.ini --defects rBCC3 -o out

# The first write fails at both resistances if nothing follows. At 24 kΩ the next one mends it.
test='up(w0); down(r0)'
expect 0 spotfp march replay "$test" --catalog out --defect rBCC3 --ohms 24k
contains stdout "predicted possible; in ngspice: passes"
expect 0 spotfp march replay "$test" --catalog out --defect rBCC3 --ohms 19k
contains stdout "predicted detected; in ngspice: fails"
