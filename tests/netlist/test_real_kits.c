/* Public cells and kits: what the reader makes of them is what ngspice makes of the files. */
#include "tests/support/netlist_reading.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *cell, *name, *models[2], *section;
    double volts;
} Case;

#define FREEPDK                                                                                    \
    { "freepdk45/models_nom/NMOS_VTG.inc", "freepdk45/models_nom/PMOS_VTG.inc" }

static const Case memory = {"scn4m_3port/sram_2_16_scn4m_subm.sp",
                            "pbitcell_1RW_1W_1R",
                            {"scn4m_3port/nom/nmos.sp", "scn4m_3port/nom/pmos.sp"},
                            NULL,
                            5};

static const Case cases[] = {
    {"freepdk45/cell_1rw.sp", "cell_1rw", FREEPDK, NULL, 1},
    {"freepdk45/cell_2rw.sp", "cell_2rw", FREEPDK, NULL, 1},
    {"sky130_sram/sky130_fd_bd_sram__openram_dp_cell.base.spice",
     "dp",
     {"sky130_sram/models_tt.spice"},
     NULL,
     1.8},
    {"sky130_sram/sky130_fd_bd_sram__sram_sp_cell_opt1.spice",
     "sp",
     {"sky130_sram/models_tt.spice"},
     NULL,
     1.8},
    {"sky130_logic/layout.spice", "layout", {"sky130_logic/models_tt.spice"}, NULL, 1.8},
    {"sky130_logic/cell_2r1w.sp", "cell_2r1w", {"sky130_logic/models_tt.spice"}, NULL, 1.8},
    {"gf180/cell1rw.sp",
     "cell1rw",
     {"gf180/design.ngspice", "gf180/sm141064.ngspice"},
     "typical",
     5},
    {"hspice_6t/sram_cell.sp", "sram_cell_sch", {NULL}, NULL, 0.8},
};

static SpotSource shared(const char *name, const char *section) {
    char *path = spot_format("cells/%s", name);
    SpotSource source = {test_shared_path(path), section, NULL};
    free(path);
    return source;
}

static size_t list_models(const Case *known, SpotSource *models) {
    size_t count = 0;
    for (; count < 2 && known->models[count]; count++) {
        models[count] = shared(known->models[count], count == 1 ? known->section : NULL);
    }
    return count;
}

static void match(const Case *known, SpotSource cell) {
    SpotSource models[2];
    test_netlist_match_ngspice(&cell, models, list_models(known, models), known->name,
                               known->volts);
}

static void real_cells_draw_the_same_currents(void) {
    for (size_t i = 0; i < SPOT_COUNT(cases); i++) {
        match(&cases[i], shared(cases[i].cell, NULL));
    }
    match(&memory, shared(memory.cell, NULL));
}

static void a_kit_transistor_with_series_resistors_draws_the_same_currents(void) {
    static const Case kit = {
        NULL, "cell", {"gf180/design.ngspice", "gf180/sm141064.ngspice"}, "typical", 3};
    const char *path = test_scratch_file("series.sp", ".subckt cell a b c vss vdd\n"
                                                      "x1 a b c vss nfet_03v3_dss w=1.2u l=0.5u\n"
                                                      "x2 c a b vdd pfet_03v3_dss w=2u l=0.28u\n"
                                                      ".ends\n");
    match(&kit, (SpotSource){.path = path});
}

static void only_the_write_port_of_the_memory_is_never_sensed(void) {
    SpotSource cell = shared(memory.cell, NULL);
    SpotSource models[2];
    SpotCircuit *circuit = NULL;
    SpotError error = {0};
    REQUIRE_OK(test_netlist_flatten(&cell, models, list_models(&memory, models), memory.name,
                                    &circuit, &error),
               &error);
    for (size_t i = 0; i < circuit->node_count; i++) {
        const SpotNode *node = &circuit->nodes[i];
        CU_ASSERT_EQUAL(node->never_sensed,
                        !strcmp(node->name, "bl1") || !strcmp(node->name, "br1"));
    }
    spot_circuit_free(circuit);
}

TEST_MAIN(TEST(real_cells_draw_the_same_currents),
          TEST(a_kit_transistor_with_series_resistors_draws_the_same_currents),
          TEST(only_the_write_port_of_the_memory_is_never_sensed))
