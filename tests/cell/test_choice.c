/* Finding the cell in a file, and saying why a circuit is none. */
#include "injector/cell/words.h"
#include "injector/inject/inject.h"
#include "tests/support/cell_loading.h"
#include "tests/support/netlist_reading.h"

#include <stdlib.h>
#include <string.h>

#define LATCH "m1 q qb vss vss n\nm2 qb q vss vss n\nm3 q qb vdd vdd p\nm4 qb q vdd vdd p\n"
#define PASSES "m5 bl wl q vss n\nm6 br wl qb vss n\n"
#define PRECHARGE "mp1 bl pc vdd vdd p\nmp2 br pc vdd vdd p\n"
#define CELL(pins, devices) ".subckt cell " pins " vdd vss\n" devices ".ends\n"
#define SENSE_AMPLIFIER                                                                            \
    ".subckt sense bl br en vdd vss\nm1 q qb f vss n\nm2 qb q f vss n\nm3 q qb vdd vdd p\n"        \
    "m4 qb q vdd vdd p\nm5 bl en q vdd p\nm6 br en qb vdd p\nm7 f en vss vss n\n.ends\n"

static const TestCell *try_text(const char *netlist, const char *more) {
    test_scratch_file("models.sp", test_plain_models);
    test_scratch_file("cell.sp", netlist);
    char *text = spot_format("[cell]\nfile = cell.sp\nmodels = models.sp\n%s", more);
    const TestCell *loaded = test_cell_try(text);
    free(text);
    return loaded;
}

static void check_found(const char *netlist, const char *more, const char *ports) {
    const TestCell *loaded = try_text(netlist, more);
    REQUIRE_OK(loaded->cell ? SPOT_OK : SPOT_BAD_INPUT, &loaded->error);
    char *summary = spot_cell_summary(loaded->cell);
    CHECK_TEXT(summary, ports);
    free(summary);
}

static void the_cell_is_found_in_any_shape_of_file(void) {
    check_found("* no subcircuit\n" LATCH PASSES, "", "1RW");
    check_found("A deck\n" LATCH PASSES "m7 rbl rwl x vss n\nm8 x qb vss vss n\nvdd vdd 0 1\n"
                "vss vss 0 0\nvwl wl 0 pulse(0 1 1n)\nvr rwl 0 0\nvb bl 0 1\nvc br 0 1\n"
                "c1 rbl 0 10f\n.ic v(q)=0\n.tran 1p 1n\n.control\nrun\n.endc\n.end\n",
                "", "1RW + 1R");
    check_found("* a test bench with a periphery\n" CELL("bl br wl", LATCH PASSES) SENSE_AMPLIFIER
                ".subckt pair b c w1 w2 vdd vss\nx1 b c w1 vdd vss cell\nx2 b c w2 vdd vss cell\n"
                ".ends\n.subckt wrapper b c w vdd vss\nx1 b c w vdd vss cell\n.ends\n"
                "x1 b c w vdd 0 wrapper\nx2 b c en vdd 0 sense\nmp b pc vdd vdd p\nv1 vdd 0 1\n",
                "", "1RW");
    check_found("* a flat bench with precharge and bit-line loads\n" LATCH PASSES
                "m7 bl pc vdd vdd p\nm8 br pc vdd vdd p\nc1 bl 0 10f\nc2 br 0 10f\nv1 vdd 0 1\n"
                "v2 vss 0 0\nv3 pc 0 0\nv4 wl 0 0\n",
                "[nets]\nhigh = pc\nbit_lines = bl br\n", "1RW");
}

static void a_decks_loads_are_no_part_of_the_cell(void) {
    const TestCell *loaded =
        try_text("* flat\n" LATCH PASSES "c1 bl 0 50f\nc2 br 0 50f\nc3 q 0 7f\nc4 wl 0 0.2f\n", "");
    REQUIRE(loaded->cell != NULL);
    const char *lines = test_cell_lines(loaded->cell, NULL, 0);
    CU_ASSERT_PTR_NULL(strstr(lines, "5e-14"));
    CHECK_CONTAINS(lines, "c1_t 0 7e-15");
    CHECK_CONTAINS(lines, "wl_a1 0 2e-16");
    CHECK_CONTAINS(test_netlist_notes(loaded->cell->circuit), "c1 is taken as the deck's load");
}

static void a_decks_periphery_is_left_out(void) {
    static const char periphery[] =
        PRECHARGE "meq bl pc br vdd p\nmw1 bl we d vss n\nmw2 br we db vss n\ncd d 0 1f\n"
                  "ms1 bl br f vss n\nms2 br bl f vss n\nms3 bl br vdd vdd p\nms4 br bl vdd vdd p\n"
                  "ms5 f se vss vss n\nmi1 wl row vdd vdd p\nmi2 wl row vss vss n\n";
    static const char *const cells[][3] = {
        {".subckt sense a b en pass vdd vss\nm1 q qb f vss n\nm2 qb q f vss n\nm3 q qb vdd vdd p\n"
         "m4 qb q vdd vdd p\nm5 a pass q vdd p\nm6 b pass qb vdd p\nm7 f en vss vss n\n.ends\n"
         "xs bl br en pass vdd vss sense\n",
         "1RW", "mi2 xs/m1"},
        {"m7 rbl rwl x vss n\nm8 x qb vss vss n\nmp3 rbl pc vdd vdd p\nmo y rbl vss vss n\n",
         "1RW + 1R", "mi2 mp3 mo"},
    };
    for (size_t i = 0; i < SPOT_COUNT(cells); i++) {
        char *deck = spot_format("* flat\n" LATCH PASSES "%s%s", periphery, cells[i][0]);
        static const char corners[] = "[corner cold]\ntemp = 0\n[corner hot]\ntemp = 90\n";
        check_found(deck, corners, cells[i][1]);
        const char *notes = test_netlist_notes(try_text(deck, "")->cell->circuit);
        CHECK_CONTAINS(notes, "left out: mp1 mp2 meq mw1 mw2 cd ms1 ms2 ms3 ms4 ms5 mi1 mi2");
        CHECK_CONTAINS(notes, cells[i][2]);
        free(deck);
    }
    check_found(CELL("bl br wl", LATCH PASSES "m7 bl vss bl vss n\n") PRECHARGE
                "x1 bl br wl vdd vss cell\n",
                "", "1RW");
}

static const char *notes_on(const char *netlist) {
    const TestCell *loaded = try_text(netlist, "");
    REQUIRE_OK(loaded->cell ? SPOT_OK : SPOT_BAD_INPUT, &loaded->error);
    return test_netlist_notes(loaded->cell->circuit);
}

static void a_port_is_not_lost_or_weakened_in_silence(void) {
    CHECK_CONTAINS(
        notes_on(CELL("bl br wl rwl", LATCH PASSES "m7 rbl rwl x vss n\nm8 x qb vss vss n\n")),
        "m7, which rwl gates, leads to no pin");
    CHECK_CONTAINS(notes_on(CELL("bl wl", LATCH PASSES)), "m6, which wl gates, leads to no pin");
    CU_ASSERT_PTR_NULL(
        strstr(notes_on(CELL("bl br wl", LATCH PASSES "m7 q wl edge vss n\n")), "no pin"));
    CHECK_CONTAINS(notes_on(CELL("d br wl", LATCH PASSES "r1 d bl 10k\n")),
                   "r1 (10 kΩ) counts as a wire");
}

static void hints_explain_unusual_cells(void) {
    check_found(CELL("bl br wl column", LATCH "m5 bl column a vss n\nm6 a wl q vss n\n"
                                              "m7 br column b vss n\nm8 b wl qb vss n\n"),
                "[nets]\nhigh = column\n", "1RW");
    check_found(CELL("bl br wl x y", LATCH PASSES "m7 x q y vss n\n"), "[nets]\nword_lines = y\n",
                "1RW + 1R");
    const char *nine =
        CELL("bl br wl rd", LATCH PASSES "m7 bl q x vss n\nm8 br qb x vss n\nm9 x rd vss vss n\n");
    check_found(nine, "", "1W + 1R");
    check_found(nine, "[ports]\nread_write = wl\n", "1RW + 1R");
    CHECK_CONTAINS(try_text(nine, "[ports]\nread_write = wl rd\n")->error.message, "are two ports");
}

static void other_circuits_are_refused_with_the_reason(void) {
    static const char *const cases[][2] = {
        {CELL("a y", "m1 y a vss vss n\nm2 y a vdd vdd p\n"), "no latch"},
        {CELL("bl br wl",
              "m1 q qb vss vss n\nm2 qb q vss vss n\nr1 q vdd 1g\nr2 qb vdd 1g\n" PASSES),
         "no latch"},
        {CELL("bl br wl", "m1 q vdd vss vss n\nm2 vdd q vss vss n\nm3 q vdd vdd vdd p\n"
                          "m4 vdd q vdd vdd p\nm5 bl wl q vss n\nm6 br wl vdd vss n\n"),
         "one storage node is tied to the supply"},
        {CELL("wl", LATCH PASSES), "its pass gates reach no bit line"},
        {CELL("bl br", LATCH PASSES), "nothing drives its gate"},
        {CELL("", LATCH), "no port can write"},
        {CELL("r w", LATCH "m5 r w x vss n\nm6 x q vss vss n\n"), "no port can write"},
        {SENSE_AMPLIFIER, "as in a sense amplifier"},
        {CELL("bl br wl ca cb", LATCH "m5 bl wl a vss n\nm6 a ca q vss n\n"
                                      "m8 br wl b vss n\nm9 b cb qb vss n\n"),
         "lines that the data chooses between are not supported"},
        {CELL("bl br wl r rb rw",
              "m1 q qb a vss n\nm2 a qb vss vss n\nm3 q qb vdd vdd p\nm7 r rw a vss n\n"
              "m4 qb q b vss n\nm8 b q vss vss n\nm9 qb q vdd vdd p\nm10 rb rw b vss n\n" PASSES),
         "between two stacked transistors of an inverter"},
        {CELL("bl br wl x y", LATCH PASSES "m7 x q y vss n\n"), "as word_lines"},
        {CELL("bl br wl reset", LATCH PASSES "m7 q reset vss vss n\n"), "list it as high or low"},
        {CELL("bl br wl", LATCH PASSES) ".subckt second bl br wl vdd vss\n" LATCH PASSES ".ends\n",
         "2 bit cells; choose one with --subckt:\n  cell (1RW)\n  second (1RW)"},
        {CELL("bl br wl y", LATCH PASSES "m7 y q vss vss n\nm8 y q vdd vdd p\n"),
         "no word line selects it"},
        {"* flat\n" LATCH PASSES "m7 bl we d vss n\nm8 br we db vss n\n",
         "between .subckt and .ends"},
        {"* two flat cells\n" LATCH PASSES PRECHARGE "ma r rb vss vss n\nmb rb r vss vss n\n"
         "mc r rb vdd vdd p\nmd rb r vdd vdd p\nme bl w2 r vss n\nmf br w2 rb vss n\n",
         "it has 2 latches"},
        {"* only models\n", "no transistors found"},
    };
    for (size_t i = 0; i < SPOT_COUNT(cases); i++) {
        const TestCell *loaded = try_text(cases[i][0], "");
        REQUIRE(loaded->cell == NULL);
        CHECK_CONTAINS(loaded->error.message, cases[i][1]);
        CHECK_CONTAINS(loaded->error.message, "cell.sp:");
    }
    CHECK_CONTAINS(try_text(CELL("bl br wl", LATCH PASSES), "subckt = cel\n")->error.message,
                   "did you mean 'cell'?");
}

static void nine_ports_are_too_many(void) {
    SpotText pins = {0};
    SpotText devices = {0};
    for (int i = 0; i < 9; i++) {
        spot_text_printf(&pins, " b%d c%d w%d", i, i, i);
        spot_text_printf(&devices, "mb%d b%d w%d q vss n\nmc%d c%d w%d qb vss n\n", i, i, i, i, i,
                         i);
    }
    char *text = spot_format(CELL("%s", LATCH "%s"), pins.data, devices.data);
    CHECK_CONTAINS(try_text(text, "")->error.message, "it has 9 ports, and the limit is 8");
    free(text);
    spot_text_free(&devices);
    spot_text_free(&pins);
}

TEST_MAIN(TEST(the_cell_is_found_in_any_shape_of_file), TEST(a_decks_loads_are_no_part_of_the_cell),
          TEST(a_decks_periphery_is_left_out), TEST(a_port_is_not_lost_or_weakened_in_silence),
          TEST(hints_explain_unusual_cells), TEST(other_circuits_are_refused_with_the_reason),
          TEST(nine_ports_are_too_many))
