/* Each of the 49 groups against Tables 1 and 2 of Hamdioui, van de Goor, Eastwick and Rodgers,
 * "Realistic Fault Models and Test Procedure for Multi-Port SRAMs", judged by the deck text alone.
 * C1 and C3 share row 1, C1 and C2 column 1. bl_a2 is port a's line in column 2, blb_a2 its
 * complement, wl_a2 its word line in row 2. */
#include "injector/inject/inject.h"
#include "tests/support/cell_loading.h"

#include <stdlib.h>

typedef struct {
    const char *name;
    const char *resistor; /* its two nodes */
    int twice_size[3];    /* twice the group's size is [0] + [1] p + [2] p² */
    SpotCut line_cut;
    const char *moved; /* the transistors that an open leaves on the node "cut" */
} PaperGroup;

/* With two ports. */
static const PaperGroup groups[] = {
    {"OC1", "vdd cut", {4}, .moved = "p gate c1_f: c1_t cut"},
    {"OC2", "c1_t cut", {4}, .moved = "p gate c1_f: cut vdd"},
    {"OC3", "c1_t cut", {4}, .moved = "n gate c1_f: 0 cut"},
    {"OC4", "0 cut", {4}, .moved = "n gate c1_f: c1_t cut"},
    {"OC5", "c1_f cut", {4}, .moved = "p gate cut: c1_t vdd"},
    {"OC6", "c1_f cut", {4}, .moved = "n gate cut: 0 c1_t; p gate cut: c1_t vdd"},
    {"OC7", "c1_f cut", {4}, .moved = "n gate cut: 0 c1_t"},
    {"OC8", "c1_t cut", {4}, .moved = "n gate wl_a1: bl_a1 cut; n gate wl_b1: bl_b1 cut"},
    {"OC9", "c1_t cut", {0, 4}, .moved = "n gate wl_a1: bl_a1 cut"},
    {"OC10", "bl_a1 cut", {0, 4}, .moved = "n gate wl_a1: c1_t cut"},
    {"OC11", "wl_a1 cut", {0, 4}, .moved = "n gate cut: bl_a1 c1_t"},
    {"OC12", "vdd cut", {2}, .moved = "p gate c1_f: c1_t cut; p gate c1_t: c1_f cut"},
    {"OC13", "0 cut", {2}, .moved = "n gate c1_f: c1_t cut; n gate c1_t: c1_f cut"},
    {"OC14",
     "vdd cut",
     {2},
     .moved = "p gate c1_f: c1_t cut; p gate c1_t: c1_f cut; "
              "p gate c3_f: c3_t cut; p gate c3_t: c3_f cut"},
    {"OC15",
     "0 cut",
     {2},
     .moved = "n gate c1_f: c1_t cut; n gate c1_t: c1_f cut; "
              "n gate c3_f: c3_t cut; n gate c3_t: c3_f cut"},
    {"OBw", "bl_a1 cut", {0, 4}, SPOT_CUT_WRITE_SIDE, ""},
    {"OBr",
     "bl_a1 cut",
     {0, 4},
     SPOT_CUT_READ_SIDE,
     "n gate wl_a1: c1_t cut; n gate wl_a2: c2_t cut"},
    {"OW",
     "wl_a1 cut",
     {0, 2},
     SPOT_CUT_WORD_DRIVER,
     "n gate cut: bl_a1 c1_t; n gate cut: bl_a2 c3_t; "
     "n gate cut: blb_a1 c1_f; n gate cut: blb_a2 c3_f"},

    {"SC1", "c1_t vdd", .twice_size = {4}},
    {"SC2", "c1_t 0", .twice_size = {4}},
    {"SB1", "bl_a1 vdd", .twice_size = {0, 4}},
    {"SB2", "bl_a1 0", .twice_size = {0, 4}},
    {"SW1", "wl_a1 vdd", .twice_size = {0, 2}},
    {"SW2", "wl_a1 0", .twice_size = {0, 2}},

    {"BC1", "c1_t c1_f", .twice_size = {2}},
    {"BC2", "c1_t bl_a1", .twice_size = {0, 4}},
    {"BC3", "c1_t blb_a1", .twice_size = {0, 4}},
    {"BC4", "c1_t wl_a1", .twice_size = {0, 4}},
    {"BC5", "bl_a1 blb_a1", .twice_size = {0, 2}},
    {"BC6", "bl_a1 bl_b1", .twice_size = {0, -2, 2}},
    {"BC7", "bl_a1 blb_b1", .twice_size = {0, -2, 2}},
    {"BC8", "bl_a1 wl_a1", .twice_size = {0, 4}},
    {"BC9", "bl_a1 wl_b1", .twice_size = {0, -4, 4}},
    {"BC10", "wl_a1 wl_b1", .twice_size = {0, -1, 1}},

    {"rBCC1", "c1_t c3_t", .twice_size = {4}},
    {"rBCC2", "c1_t c3_f", .twice_size = {4}},
    {"rBCC3", "c1_t bl_a2", .twice_size = {0, 8}},
    {"rBCC4", "c1_t blb_a2", .twice_size = {0, 8}},
    {"rBCC5", "bl_a1 bl_a2", .twice_size = {0, 4}},
    {"rBCC6", "bl_a1 bl_b2", .twice_size = {0, -4, 4}},
    {"rBCC7", "bl_a1 blb_a2", .twice_size = {0, 4}},
    {"rBCC8", "bl_a1 blb_b2", .twice_size = {0, -4, 4}},

    {"cBCC1", "c1_t c2_t", .twice_size = {4}},
    {"cBCC2", "c1_t c2_f", .twice_size = {4}},
    {"cBCC3", "c1_t wl_a2", .twice_size = {0, 8}},
    {"cBCC4", "wl_a1 wl_a2", .twice_size = {0, 2}},
    {"cBCC5", "wl_a1 wl_b2", .twice_size = {0, -2, 2}},

    {"dBCC1", "c1_t c4_t", .twice_size = {4}},
    {"dBCC2", "c1_t c4_f", .twice_size = {4}},
};

static const TestCell *reference(int ports) {
    char *text = spot_format("[cell]\nports = %d\n", ports);
    const TestCell *loaded = test_cell_try(text);
    free(text);
    REQUIRE(loaded->cell != NULL);
    return loaded;
}

static void each_resistor_is_where_the_paper_puts_it(void) {
    const TestCell *loaded = reference(2);
    REQUIRE(loaded->defects.count == 49 && SPOT_COUNT(groups) == 49);
    for (size_t i = 0; i < SPOT_COUNT(groups); i++) {
        const PaperGroup *group = &groups[i];
        const SpotDefect *defect = &loaded->defects.items[i];
        SpotInjectedDefect injection = spot_injection_new(loaded->cell, defect);
        CHECK_TEXT(defect->name, group->name);
        CHECK_TEXT(test_cell_resistor(loaded->cell, defect), group->resistor);
        CHECK_TEXT(test_cell_changes(loaded->cell, defect), group->moved ? group->moved : "");
        CHECK_TEXT(spot_defect_kind_name(defect->kind), *group->name == 'O'   ? "open"
                                                        : *group->name == 'S' ? "short"
                                                                              : "bridge");
        SpotCut inside = group->moved ? SPOT_CUT_CELL : SPOT_CUT_NONE;
        CU_ASSERT_EQUAL(injection.cut, group->line_cut != SPOT_CUT_NONE ? group->line_cut : inside);
        free(injection.contacts);
    }
}

static void the_groups_have_the_papers_sizes(void) {
    for (int p = 1; p <= SPOT_MAX_PORTS; p++) {
        const TestCell *loaded = reference(p);
        int totals[3] = {0};
        for (size_t i = 0; i < SPOT_COUNT(groups); i++) {
            const int *twice = groups[i].twice_size;
            int size = (twice[0] + twice[1] * p + twice[2] * p * p) / 2;
            if (size > 0) {
                const SpotDefect *defect = test_cell_defect(loaded, groups[i].name);
                CU_ASSERT_EQUAL(defect->members, (size_t)size);
                totals[defect->kind] += (int)defect->members;
            }
        }
        CU_ASSERT_EQUAL(loaded->defects.count, p == 1 ? 42 : 49);
        CU_ASSERT_EQUAL(totals[SPOT_DEFECT_OPEN], 11 * p + 20);
        CU_ASSERT_EQUAL(totals[SPOT_DEFECT_SHORT], 6 * p + 4);
        CU_ASSERT_EQUAL(totals[0] + totals[1] + totals[2], (19 * p * p + 67 * p + 74) / 2);
    }
}

TEST_MAIN(TEST(each_resistor_is_where_the_paper_puts_it), TEST(the_groups_have_the_papers_sizes))
