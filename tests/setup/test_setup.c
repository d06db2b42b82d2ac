/* The set-up file: what it sets, what it refuses, and writing one. */
#include "injector/inject/inject.h"
#include "tests/support/cell_loading.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void every_section_is_read(void) {
    const TestCell *loaded = test_cell_load(
        "read_stack", "temp = 85 ; hot\n[Corner slow]\nvdd = 900mV\n[corner cold]\ntemp = -40\n"
                      "[bench]\n  Column-Height : 64\nload_ohms = none\npulse_seconds = 1.5ns\n"
                      "[sweep]\nmin_ohms = 1k\nmax_ohms = \"1meg\"\n[solver]\ntimeout_seconds = 5\n"
                      "[ports]\nwrite = wl\n");
    const double *params = loaded->setup.params.value;
    const SpotCorner *corners = loaded->design.corners;
    REQUIRE(loaded->design.corner_count == 2);
    CHECK_TEXT(corners[0].name, "slow");
    CU_ASSERT_DOUBLE_EQUAL(corners[0].vdd_volts, 0.9, 1e-12);
    CU_ASSERT(corners[0].celsius == 85 && corners[1].celsius == -40 && corners[1].vdd_volts == 1);
    CU_ASSERT(params[SPOT_COLUMN_HEIGHT] == 64 && isinf(params[SPOT_LOAD_OHMS]));
    CU_ASSERT_DOUBLE_EQUAL(params[SPOT_PULSE_SECONDS], 1.5e-9, 1e-21);
    CU_ASSERT(params[SPOT_MIN_OHMS] == 1e3 && params[SPOT_MAX_OHMS] == 1e6);
    CU_ASSERT(params[SPOT_EDGE_SECONDS] == 0 && loaded->setup.timeout_seconds == 5);
    CU_ASSERT(!corners[1].cell->ports[0].can_read && corners[1].cell->ports[0].can_write);
}

static void mistakes_are_refused_with_line_and_fix(void) {
    static const char *const cases[][2] = {
        {"[bnch]", ":6: unknown section [bnch]; did you mean [bench]?"},
        {"[bench]\ncolum_height = 4", ":7: unknown key 'colum_height'; did you mean"},
        {"column_height = 4", ":6: column_height belongs under [bench]"},
        {"vdd = 2", ":6: vdd is already set in line 5"},
        {"temp", ":6: expected '[section]' or 'key = value'"},
        {"temp =", ":6: temp has no value"},
        {"temp = warm", ":6: temp: 'warm' is not a number"},
        {"temp = 1,5", ":6: temp: '1,5' is not a number"},
        {"temp = 1000", ":6: temp must be from -270 to 400"},
        {"[bench]\ncolumn_height = 4.5", ":7: column_height must be a whole number"},
        {"[sweep]\nmin_ohms = 1meg\nmax_ohms = 1k", ":8: min_ohms must be below max_ohms"},
        {"[corner]", ":6: a corner needs a name"},
        {"[corner a]\n[corner A]", ":7: there is already a corner A"},
        {"[nets]\nhigh = rwll", ":7: read_stack has no net 'rwll'; did you mean 'rwl'?"},
        {"[nets]\nhigh = rwl\nlow = rwl", ":8: rwl already has the role"},
        {"[nets]\nbit_lines = wl", ":7: wl cannot have the role 'bit line'"},
        {"[ports]\nread = bl", ":7: bl is not a word line"},
        {"[ports]\nwrite = rwl", ":7: the port of rwl can only read"},
        {"[ports]\nwrite = wl\nread = wl", ":8: the port of wl is already listed in line 7"},
        {"[defect OC3]", ":6: there is already a defect OC3"},
        {"[defect x]", ":6: defect x needs either"},
        {"[defect x]\nbetween = q", ":7: between takes two nets"},
        {"[defect x]\nbetween = q q", ":7: defect x: q and q are one net"},
        {"[defect x]\nbetween = vdd vss", ":7: defect x: vdd and vss are both supplies"},
        {"[defect x]\nbetween = bl bl\nneighbour = column", ":7: defect x: bl and bl are one net"},
        {"[defect x]\nopen = xa/xt body", ":7: open takes a transistor and its drain"},
        {"[defect x]\nopen = xa/xq gate",
         ":7: defect x: read_stack has no transistor 'xa/xq'; did"},
    };
    for (size_t i = 0; i < SPOT_COUNT(cases); i++) {
        const TestCell *loaded = test_cell_try_fixture("read_stack", cases[i][0]);
        REQUIRE(loaded->cell == NULL);
        CHECK_CONTAINS(loaded->error.message, "setup.ini:");
        CHECK_CONTAINS(loaded->error.message, cases[i][1]);
    }
}

static char *written(const TestCell *loaded) {
    SpotText text = {0};
    SpotPorts ports = spot_cell_ports(loaded->cell);
    spot_setup_write(&loaded->setup, loaded->cell, &ports, &loaded->setup.params, &text);
    return spot_text_take(&text);
}

static char *decks(const TestCell *loaded) {
    SpotText text = {0};
    for (size_t i = 0; i < loaded->defects.count; i += 7) {
        const SpotDefect *defect = &loaded->defects.items[i];
        spot_text_printf(&text, "%s %s\n%s", defect->name, test_cell_resistor(loaded->cell, defect),
                         test_cell_lines(loaded->cell, defect, 0));
    }
    return spot_text_take(&text);
}

static void a_written_file_has_pairs_to_the_same_cell(void) {
    static const char more[] = "[corner hot]\ntemp = 125\n[bench]\npulse_seconds = 1.234567891n\n"
                               "[defect x]\nbetween = T WLa\nneighbour = column\n";
    static const char *const cells[] = {"six",
                                        "own_read_ground",
                                        "word_line_as_foot",
                                        "gate_write",
                                        "tristate_buffer",
                                        "sleep",
                                        "split_word_line",
                                        "switched_pull_down",
                                        "interleaving",
                                        "shared_word_line",
                                        "feedback_gate",
                                        "register_file",
                                        "two_grounds",
                                        "storage_pins",
                                        "fingers_and_dummies",
                                        "extracted",
                                        "line_at_two_pins",
                                        "stacked_pull_downs",
                                        "misleading_names",
                                        "clocked_feedback"};
    for (size_t i = 0; i < SPOT_COUNT(cells); i++) {
        const TestCell *loaded = test_cell_load(cells[i], more);
        char *before[] = {written(loaded), decks(loaded)};
        loaded = test_cell_try(before[0]);
        REQUIRE_OK(loaded->cell ? SPOT_OK : SPOT_BAD_INPUT, &loaded->error);
        char *after[] = {written(loaded), decks(loaded)};
        CU_ASSERT_DOUBLE_EQUAL(loaded->setup.params.value[SPOT_PULSE_SECONDS], 1.234567891e-9,
                               1e-20);
        for (size_t k = 0; k < 2; k++) {
            CHECK_TEXT(after[k], before[k]);
            free(before[k]);
            free(after[k]);
        }
    }
}

TEST_MAIN(TEST(every_section_is_read), TEST(mistakes_are_refused_with_line_and_fix),
          TEST(a_written_file_has_pairs_to_the_same_cell))
