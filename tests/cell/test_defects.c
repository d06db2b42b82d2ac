/* Defects follow the cell: split groups, extra groups, extracted wiring, and the user's own. */
#include "injector/inject/inject.h"
#include "tests/support/cell_loading.h"

#include <stdlib.h>
#include <string.h>

/* The sizes of a group's parts, as in "4 2". The text lasts until the next call. */
static const char *parts(const TestCell *loaded, const char *group) {
    static SpotText text;
    spot_text_reset(&text);
    for (size_t i = 0; i < loaded->defects.count; i++) {
        const SpotDefect *defect = &loaded->defects.items[i];
        if (spot_starts_with(defect->name, group) && strchr(".", defect->name[strlen(group)])) {
            spot_text_printf(&text, "%s%zu", text.length ? " " : "", defect->members);
        }
    }
    return spot_text_get(&text);
}

static void check_resistor(const TestCell *loaded, const char *name, const char *near,
                           const char *far) {
    char *ends = spot_format("%s %s", near, far);
    CHECK_TEXT(test_cell_resistor(loaded->cell, test_cell_defect(loaded, name)), ends);
    free(ends);
}

static const char *changes(const TestCell *loaded, const char *name) {
    return test_cell_changes(loaded->cell, test_cell_defect(loaded, name));
}

static void groups_split_where_ports_or_sides_differ(void) {
    const TestCell *loaded = test_cell_load("unequal_ports", "");
    size_t total = 0;
    for (size_t i = 0; i < loaded->defects.count; i++) {
        total += loaded->defects.items[i].members;
    }
    CU_ASSERT_EQUAL(total, 223);
    CHECK_TEXT(parts(loaded, "SC2"), "2");
    CHECK_TEXT(parts(loaded, "OC9"), "2 4");
    CHECK_TEXT(parts(loaded, "BC10"), "2 1");
    CHECK_TEXT(parts(loaded, "BC9"), "4 4 4");

    loaded = test_cell_load("read_stack", "");
    CHECK_TEXT(parts(loaded, "SC2"), "1 1");
    CHECK_TEXT(parts(loaded, "rBCC1"), "1 1");
    CHECK_TEXT(parts(loaded, "rBCC2"), "2");
    CHECK_TEXT(parts(loaded, "OBw"), "1 1");
    CHECK_TEXT(parts(loaded, "OBr"), "1 1 1");
    check_resistor(loaded, "SC2.2", "c1_f", "0");

    loaded = test_cell_load("register_file", "");
    CHECK_TEXT(parts(loaded, "OW"), "2 3 3");
}

static void a_read_stack_has_defects_of_its_own(void) {
    const TestCell *loaded = test_cell_load("read_stack", "");
    char *mid = spot_strdup(
        spot_node_name(
            spot_bench_net_role(loaded->cell,
                                (SpotBenchNet){0, spot_cell_find_net(loaded->cell, "xb/mid")}))
            .text);
    static const char *const opens[][3] = {{"XO1", "n gate wl_b1: ", " cut"},
                                           {"XO3", "n gate cut: bl_b1 ", ""},
                                           {"XO5", "n gate c1_f: ", " cut"},
                                           {"XO6", "n gate cut: 0 ", ""}};
    for (size_t i = 0; i < SPOT_COUNT(opens); i++) {
        char *expected = spot_format("%s%s%s", opens[i][1], mid, opens[i][2]);
        CHECK_TEXT(changes(loaded, opens[i][0]), expected);
        free(expected);
    }
    CHECK_TEXT(changes(loaded, "XO2"), "n gate wl_b1: bl_b1 cut");
    CHECK_TEXT(parts(loaded, "XO4"), ""); /* the same place as XO2 */
    check_resistor(loaded, "XS1", mid, "vdd");
    check_resistor(loaded, "XS2", mid, "0");
    check_resistor(loaded, "XB1.2", "c1_f", mid);
    check_resistor(loaded, "XB2", mid, "bl_b1");
    check_resistor(loaded, "XB3", mid, "wl_b1");
    free(mid);
}

/* So no transistor of any kind of cell escapes. */
static void every_gate_can_be_open(void) {
    static const char *const cells[] = {"tristate_buffer", "single_ended_write",
                                        "feedback_gate",   "clocked_feedback",
                                        "sleep",           "schmitt_trigger"};
    for (size_t i = 0; i < SPOT_COUNT(cells); i++) {
        const TestCell *loaded = test_cell_load(cells[i], "");
        size_t gates = 0;
        for (size_t k = 0; k < loaded->defects.count; k++) {
            const SpotDefect *defect = &loaded->defects.items[k];
            gates += spot_starts_with(defect->location, "gate of") ? defect->members : 0;
        }
        CU_ASSERT_EQUAL(gates, loaded->cell->device_count);
    }
}

static void fingers_open_together(void) {
    const TestCell *loaded = test_cell_load("fingers_and_dummies", "");
    CU_ASSERT_EQUAL(loaded->defects.count, 42);
    CU_ASSERT_EQUAL(test_cell_defect(loaded, "OC3")->contact_count, 2);
    CHECK_TEXT(changes(loaded, "OC3"), "n gate c1_f: 0 cut");
}

/* The deck's name for a node of C1 that is behind wiring. */
static const char *wired(const TestCell *loaded, const char *name) {
    static char texts[2][16];
    static size_t turn;
    size_t node = 0;
    while (strcmp(loaded->cell->circuit->nodes[node].name, name) != 0) {
        REQUIRE(++node < loaded->cell->circuit->node_count);
    }
    turn = !turn;
    snprintf(texts[turn], sizeof texts[turn], "c1_n%u", (unsigned)node);
    return texts[turn];
}

static void check_wires_cut(const TestCell *loaded, const char *name, const char *near,
                            const char *one, const char *other) {
    check_resistor(loaded, name, near, "cut");
    CHECK_CONTAINS(changes(loaded, name), one);
    CHECK_CONTAINS(changes(loaded, name), other);
    CU_ASSERT_PTR_NULL(strstr(changes(loaded, name), "gate"));
}

static void opens_land_in_extracted_wiring(void) {
    const TestCell *loaded = test_cell_load("extracted", "");
    /* One terminal: between it and its wire, which stays in the path. */
    check_resistor(loaded, "OC2.1", wired(loaded, "q:1"), "cut");
    CHECK_CONTAINS(changes(loaded, "OC2.1"), "p gate");
    check_resistor(loaded, "OC10.2", wired(loaded, "blb:1"), "cut");
    /* Several: where their wires meet. */
    check_wires_cut(loaded, "OC3.1", wired(loaded, "q:8"), "cut 17", "cut 18");
    check_wires_cut(loaded, "OC6.2", wired(loaded, "q:9"), "cut 45", "cut 46");
    check_wires_cut(loaded, "OC12", wired(loaded, "vdd:9"), "cut 31", "cut 32");
    /* Along a chain: at its head. */
    check_resistor(loaded, "OC13", wired(loaded, "vss:1"), "cut");
    CHECK_CONTAINS(changes(loaded, "OC13"), "cut 6");
    /* Shared by two cells: at the pin of each. */
    check_wires_cut(loaded, "OC14", "vdd", "r c1_n", "r c3_n");
    check_resistor(loaded, "SC2.1", "c1_t", "0");

    /* A short meets the storage node, not the gates behind a large resistor. */
    loaded = test_cell_load("coupling_resistors", "");
    CHECK_TEXT(spot_cell_net_name(loaded->cell, loaded->cell->true_net), "q");
    check_resistor(loaded, "OC6", wired(loaded, "gt"), "cut");
}

static void footprints_cover_word_lines_made_in_the_cell(void) {
    const TestCell *loaded =
        test_cell_load("gate_write_local_inverter", "[defect stuck]\nbetween = off vss\n"
                                                    "[defect loose]\nopen = xi/xp drain\n");
    CU_ASSERT_EQUAL(
        spot_defect_footprint(loaded->cell, test_cell_defect(loaded, "stuck")).bit_ports[0], 1);
    CU_ASSERT_EQUAL(
        spot_defect_footprint(loaded->cell, test_cell_defect(loaded, "loose")).bit_ports[0], 1);
    loaded = test_cell_load("register_file", "");
    CU_ASSERT_EQUAL(test_cell_defect(loaded, "OC13")->ports, 0);
}

static void users_add_their_own(void) {
    const TestCell *loaded =
        test_cell_load("read_stack", "[defect a]\nbetween = \"QB rbl\"\n"
                                     "[defect b]\nbetween = q rwl\nneighbour = column\n"
                                     "[defect c]\nbetween = T T\nneighbour = diagonal\n"
                                     "[defect d]\nopen = xa/xf drain\n"
                                     "[defect e]\nopen = xa/xf source\n");
    check_resistor(loaded, "a", "c1_f", "bl_b1");
    check_resistor(loaded, "b", "c1_t", "wl_b2");
    check_resistor(loaded, "c", "c1_t", "c4_t");
    CHECK_TEXT(changes(loaded, "d"), "n gate wl_a1: c1_f cut");
    CHECK_TEXT(changes(loaded, "e"), "n gate wl_a1: blb_a1 cut");
}

TEST_MAIN(TEST(groups_split_where_ports_or_sides_differ), TEST(a_read_stack_has_defects_of_its_own),
          TEST(every_gate_can_be_open), TEST(fingers_open_together),
          TEST(opens_land_in_extracted_wiring), TEST(footprints_cover_word_lines_made_in_the_cell),
          TEST(users_add_their_own))
