/* Every defect of every kind of cell gets a drawing with a mark in it. */
#include "base/names.h"
#include "injector/inject/inject.h"
#include "injector/setup/setup.h"
#include "report/draw/defect.h"
#include "report/draw/nets.h"
#include "tests/report/count.h"
#include "tests/support/harness.h"

#include <string.h>

/* The catalog that a campaign would start from, without its responses. */
static SpotCatalog describe(const char *cell_path, const char *subckt) {
    SpotSetup setup = spot_setup_empty();
    setup.cell_path = spot_strdup(test_source_path(cell_path));
    setup.subckt = spot_strdup(subckt);
    spot_corner_add_model(&setup.base, test_source_path("netlists/reference_models.sp"));
    SpotDesign design = {0};
    SpotError error = {0};
    REQUIRE_OK(spot_design_load(&setup, false, &design, &error), &error);
    const SpotCell *cell = design.corners[0].cell;
    SpotCatalog catalog = {.ports = spot_cell_ports(cell)};
    spot_catalog_add_devices(&catalog, cell);
    SpotDefects defects = spot_defects_list(cell);
    for (size_t i = 0; i < defects.count; i++) {
        spot_catalog_add_defect(&catalog, cell, &defects.items[i], i);
    }
    spot_defects_free(&defects);
    spot_design_free(&design);
    spot_setup_free(&setup);
    return catalog;
}

static void check_drawing(const SpotCatalog *catalog, const SpotCatalogDefect *defect) {
    SpotText svg = {0};
    spot_draw_defect(catalog, defect, &svg);
    size_t marks = test_count_in(svg.data, "class='defect ");
    bool at_terminals = defect->terminal_count > 0;
    CU_ASSERT(marks == 1 || (at_terminals && marks == defect->terminal_count));
    CHECK_CONTAINS(svg.data, strcmp(defect->kind, "open") == 0 ? "defect open" : "defect bridge");
    size_t devices = test_count_in(svg.data, "device'");
    CU_ASSERT(devices == catalog->device_count || (devices == 0 && !at_terminals));
    CU_ASSERT(devices > 0 || test_count_in(svg.data, "class='cell'") == SPOT_BENCH_CELLS);
    spot_text_free(&svg);
}

static void unusual_cells_are_drawn_whole(void) {
    static const char *const cells[] = {
        "six",           "pmos_stack",          "shared_foot",        "tristate_buffer",
        "gate_write",    "single_ended_write",  "pull_down_write",    "clocked_feedback",
        "feedback_gate", "stacked_pull_downs",  "register_file",      "sleep",
        "extracted",     "fingers_and_dummies", "switched_pull_down", "word_line_as_foot",
    };
    for (size_t i = 0; i < SPOT_COUNT(cells); i++) {
        SpotCatalog catalog = describe("tests/cell/cells.sp", cells[i]);
        REQUIRE(catalog.defect_count > 20);
        for (size_t d = 0; d < catalog.defect_count; d++) {
            check_drawing(&catalog, &catalog.defects[d]);
        }
        spot_catalog_free(&catalog);
    }
}

/* A mark in the wrong place would most likely be another defect's. */
static void no_two_defects_look_alike(void) {
    SpotCatalog catalog = describe("netlists/reference_cell.sp", "reference_3");
    SpotNames pictures = {0};
    for (size_t d = 0; d < catalog.defect_count; d++) {
        SpotText svg = {0};
        check_drawing(&catalog, &catalog.defects[d]);
        spot_draw_defect(&catalog, &catalog.defects[d], &svg);
        CU_ASSERT_EQUAL(test_count_in(svg.data, "class='defect "), 1);
        bool is_shared_supply =
            catalog.defects[d].footprint.cells != 1 && catalog.defects[d].terminal_count > 0;
        CU_ASSERT(is_shared_supply || !spot_names_has(&pictures, svg.data));
        spot_names_add(&pictures, svg.data);
        spot_text_free(&svg);
    }
    spot_names_free(&pictures);
    spot_catalog_free(&catalog);
}

static void inner_nets_are_named_as_in_the_locations(void) {
    SpotCatalog catalog = describe("tests/cell/cells.sp", "differential_buffer");
    SpotText svg = {0};
    spot_draw_defect(&catalog, &catalog.defects[0], &svg);
    CHECK_CONTAINS(svg.data, ">Nb1<");
    CHECK_CONTAINS(svg.data, ">Nb2<");
    CU_ASSERT_EQUAL(test_count_in(svg.data, ">n"), 0);
    for (size_t d = 0; d < catalog.defect_count; d++) {
        const SpotCatalogDefect *defect = &catalog.defects[d];
        if (strcmp(defect->location, "T to Nb2") == 0) {
            CU_ASSERT_STRING_EQUAL(spot_net_label_as_located(&catalog, defect->ends[1]).text,
                                   "Nb2");
        }
    }
    spot_text_free(&svg);
    spot_catalog_free(&catalog);
}

TEST_MAIN(TEST(unusual_cells_are_drawn_whole), TEST(inner_nets_are_named_as_in_the_locations),
          TEST(no_two_defects_look_alike))
