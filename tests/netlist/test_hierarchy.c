/* Subcircuits, wrappers, global nets, and the deck or memory around a cell. */
#include "tests/support/netlist_reading.h"

#include <stdlib.h>
#include <string.h>

static void check_terminals(const SpotCircuit *circuit, const char *name, const char *expected) {
    const SpotElement *element = test_netlist_element(circuit, name);
    SpotText names = {0};
    for (size_t i = 0; i < SPOT_TERMINALS; i++) {
        spot_text_join(&names, " ", circuit->nodes[element->nodes[i]].name);
    }
    CHECK_TEXT(spot_text_get(&names), expected);
    spot_text_free(&names);
}

static void wrappers_give_their_terminals(void) {
    const SpotCircuit *circuit = test_netlist_accept(TEST_CELL(
        "xa vss q wl bl / plain\nxb vss vss wl br rich\nxc q wl vss three\n"
        "xd bl wl q vss n w=1u l=1u\nxe q qb vdd vss vss loaded\n") ".subckt plain b s g d\nm0 d g "
                                                                    "s b n w=1u l=1u\n.ends\n"
                                                                    ".subckt rich b s g d\nr0 d in "
                                                                    "10\nx0 b s g in plain\nc0 g b "
                                                                    "1f\n.ends\n"
                                                                    ".subckt three d g s\nm0 d g s "
                                                                    "s n w=1u l=1u\n.ends\n"
                                                                    ".subckt loaded d g top s "
                                                                    "b\nr0 d top 1g\nm0 d g s b n "
                                                                    "w=1u l=1u\n.ends\n");
    check_terminals(circuit, "xa", "bl wl q vss");
    check_terminals(circuit, "xb", "br wl vss vss");
    check_terminals(circuit, "xc", "q wl vss vss");
    check_terminals(circuit, "xd", "bl wl q vss");
    CU_ASSERT_EQUAL(test_netlist_element(circuit, "xb")->part_count, 3);
    CU_ASSERT_EQUAL(test_netlist_element(circuit, "xe/r0")->value, 1e9);
    CHECK_TEXT(test_netlist_element(circuit, "xa")->signature[0],
               test_netlist_element(circuit, "m5")->signature[0]);
    CU_ASSERT_EQUAL(circuit->node_count, 7);
}

static void multipliers_multiply_once(void) {
    const SpotCircuit *circuit = test_netlist_accept(TEST_CELL(
        "xa bl wl q vss twice m=3\nxb bl wl q vss own m=3\n") ".subckt twice d g s b\nm0 d g s b n "
                                                              "w=1u l=1u m=2\n.ends\n"
                                                              ".subckt own d g s b m=1\nm0 d g s b "
                                                              "n w=1u l=1u m=m\n.ends\n");
    CHECK_CONTAINS(TEST_LINES(circuit, "xa"), " m=6");
    CHECK_CONTAINS(TEST_LINES(circuit, "xb"), " m=3");
}

static void an_argument_may_use_the_one_beside_it(void) {
    const SpotCircuit *circuit = test_netlist_accept(".param w=2u\n" TEST_CELL(
        "xa bl wl q vss fet ad='W*0.5u' W={2*w}\n") ".subckt fet d g s b\n.param w=1 ad=0\nm0 d g "
                                                    "s b n w={w} l=1u ad={ad}\n.ends\n");
    CHECK_CONTAINS(TEST_LINES(circuit, "xa"), " w=4e-06 l=1e-06 ad=2e-12");
}

#define INVERTER                                                                                   \
    ".subckt inv a y\nmn y a gnd gnd n w=1u l=1u\nmp y a vdd! vdd! p w=1u l=1u\n.ends\n"
#define LATCH "x1 q q! inv\nx2 q! q inv\nm1 bl wl q gnd n w=1u l=1u\n.ends\n"

static void globals_are_pins_and_a_gnd_pin_is_no_ground(void) {
    const SpotCircuit *circuit =
        test_netlist_accept(INVERTER ".global wl\n.subckt cell bl\n" LATCH);
    CU_ASSERT_EQUAL(circuit->node_count, 6);
    CU_ASSERT(test_netlist_node(circuit, "0")->is_ground);
    CU_ASSERT(test_netlist_node(circuit, "vdd!")->is_pin);
    CU_ASSERT(test_netlist_node(circuit, "wl")->is_pin);
    CU_ASSERT_FALSE(test_netlist_node(circuit, "q!")->is_pin);

    circuit = test_netlist_accept(INVERTER ".subckt cell bl wl gnd\n" LATCH);
    CU_ASSERT_FALSE(test_netlist_node(circuit, "gnd")->is_ground);
    check_terminals(circuit, "x1/mn", "q! q gnd gnd");
}

static void a_rail_behind_a_sleep_transistor_is_no_pin(void) {
    const SpotCircuit *circuit = test_netlist_accept(
        TEST_CELL("m7 q qb vgnd vss n w=1u l=1u\nm8 vgnd wl vss vss n w=1u l=1u\n"));
    CU_ASSERT_FALSE(test_netlist_node(circuit, "vgnd")->is_pin);
}

static void ammeters_and_connections_join_nets(void) {
    const SpotCircuit *circuit =
        test_netlist_accept(TEST_CELL("vm q a dc 0\n.connect b qb\nm7 a wl b vss n w=1u l=1u\n"));
    check_terminals(circuit, "m7", "q wl qb vss");
}

static void a_source_that_holds_a_line_low_is_no_ammeter(void) {
    static const char *const sources[] = {
        "vw wl vss 0\n",
        "vw wl x dc 0\nv1 vdd x 1\n",
        "vw wl x dc=0 pulse ( 0 1 2n )\n",
    };
    for (size_t i = 0; i < SPOT_COUNT(sources); i++) {
        char *deck =
            spot_format(TEST_SIX_TRANSISTORS "va bl in 0\nc1 in 0 1f\n%svx x 0 0\n", sources[i]);
        const SpotCircuit *circuit = test_netlist_accept(deck);
        CU_ASSERT(test_netlist_node(circuit, "wl")->is_pin);
        check_terminals(circuit, "m5", "bl wl q vss");
        CHECK_TEXT(circuit->nodes[test_netlist_element(circuit, "c1")->nodes[0]].name, "bl");
        free(deck);
    }
}

static void bare_devices_are_a_cell_with_or_without_a_title(void) {
    static const char *const decks[] = {
        TEST_SIX_TRANSISTORS "vw wl 0 pulse(0 1 0 1n)\n",
        "Cell of size 45nm\n" TEST_SIX_TRANSISTORS "vw wl 0 1\n.op\n.end\nmore text\n",
        "My six transistor memory cell n\nvw wl 0 1\n" TEST_SIX_TRANSISTORS};
    for (size_t i = 0; i < SPOT_COUNT(decks); i++) {
        const SpotCircuit *circuit = test_netlist_accept(decks[i]);
        CHECK_TEXT(circuit->name, "cell.sp");
        CU_ASSERT_FALSE(circuit->has_pin_list);
        CU_ASSERT_EQUAL(circuit->element_count, 6);
        CU_ASSERT(test_netlist_node(circuit, "wl")->is_pin);
        CU_ASSERT_FALSE(test_netlist_node(circuit, "q")->is_pin);
    }
}

static void a_deck_around_a_cell_sizes_it_and_is_no_candidate(void) {
    static const char text[] =
        TEST_CELL(".param wide=1u\nm7 bl wl q vss n w=wide l=1u\n") ".subckt fet d g s b\nm0 d g s "
                                                                    "b n\n.ends\nxdut a b c d 0 "
                                                                    "cell wide=5u\nc1 a 0 1f\n";
    CHECK_CONTAINS(test_netlist_deck(test_netlist_accept(text)), " w=5e-06");
    SpotNetlist *netlist = NULL;
    SpotError error = {0};
    REQUIRE_OK(spot_netlist_read(&(SpotSource){"deck", NULL, text}, NULL, 0, &netlist, &error),
               &error);
    CU_ASSERT_EQUAL(spot_netlist_candidate_count(netlist), 1);
    spot_netlist_free(netlist);
}

static void the_first_of_two_definitions_wins_with_a_note(void) {
    const SpotCircuit *circuit =
        test_netlist_accept(TEST_CELL("") TEST_CELL("c1 q 0 1f\n") ".model n nmos vto=0.7\n");
    CU_ASSERT_EQUAL(circuit->element_count, 6);
    CHECK_CONTAINS(test_netlist_models(circuit), "vto=0.5");
    CHECK_CONTAINS(test_netlist_notes(circuit), "subcircuit cell is defined twice");
    CHECK_CONTAINS(test_netlist_notes(circuit), "model n is defined twice");
}

static void an_ltspice_netlist_gets_the_included_model(void) {
    test_scratch_file("process.lib", ".model nmos nmos vto=0.31 cgso=0\n");
    const SpotCircuit *circuit =
        test_netlist_accept(TEST_CELL("m7 bl wl q vss NMOS w=1u l=1u\nm8 bl wl q vdd PMOS w=1u "
                                      "l=1u\n") ".model NMOS NMOS\n.model PMOS PMOS\n.lib "
                                                "C:\\LTspice\\lib\\cmp\\standard.mos\n.inc "
                                                "process.lib\n");
    CHECK_CONTAINS(test_netlist_models(circuit), "vto=0.31");
    CU_ASSERT_PTR_NULL(strstr(test_netlist_notes(circuit), "model nmos"));
    CHECK_CONTAINS(test_netlist_notes(circuit), "model PMOS");
    CHECK_CONTAINS(test_netlist_notes(circuit), "has no parameters");
}

static void bsim3_is_read_as_other_simulators_write_it(void) {
    static const int levels[] = {7, 11, 53};
    for (size_t i = 0; i < SPOT_COUNT(levels); i++) {
        char *text = spot_format(
            TEST_CELL(
                "m7 bl wl q vss old w=1u l=1u sa=1u sca=2\n"
                "m8 bl wl q vss new w=1u l=1u sa=1u\n") ".model old nmos level=%d vth0=0.4\n.model "
                                                        "new nmos level=54\n",
            levels[i]);
        const SpotCircuit *circuit = test_netlist_accept(text);
        CHECK_CONTAINS(test_netlist_models(circuit), "level=49 vth0=0.4");
        CHECK_CONTAINS(test_netlist_notes(circuit), "is taken as BSIM3");
        CHECK_CONTAINS(test_netlist_notes(circuit), "'sca' is not simulated");
        CU_ASSERT_PTR_NULL(strstr(TEST_LINES(circuit, "m7"), " s"));
        CHECK_CONTAINS(TEST_LINES(circuit, "m8"), " sa=1e-06");
        free(text);
    }
}

/* Line a is precharged; what is on line b varies. */
static bool second_line_is_never_sensed(const char *periphery) {
    char *text =
        spot_format(TEST_CELL("") ".subckt pull line on vss\nm0 line on vss vss n\n.ends\n"
                                  ".subckt column a b w vdd vss\nx0 a b w vdd vss cell\n.ends\n"
                                  ".subckt memory w on out vdd vss\nx0 a b w vdd vss column\n"
                                  "xa a on vss pull\nmp a on vdd vdd p\n%s.ends\n",
                    periphery);
    const SpotCircuit *circuit = test_netlist_accept(text);
    free(text);
    CU_ASSERT_FALSE(test_netlist_node(circuit, "bl")->never_sensed);
    return test_netlist_node(circuit, "br")->never_sensed;
}

static void a_line_with_drivers_alone_is_never_sensed(void) {
    CU_ASSERT(second_line_is_never_sensed("xb b on vss pull\n"));
    CU_ASSERT_FALSE(second_line_is_never_sensed(""));
    CU_ASSERT_FALSE(second_line_is_never_sensed("xb b on vss pull\nm1 b on vdd vdd p\n"));
    CU_ASSERT_FALSE(second_line_is_never_sensed("mux b on out vss n\n"));
    CU_ASSERT_FALSE(second_line_is_never_sensed("mux b on c vss n\nr1 c d 1\nxs e d vss pull\n"));
}

TEST_MAIN(TEST(wrappers_give_their_terminals), TEST(multipliers_multiply_once),
          TEST(an_argument_may_use_the_one_beside_it),
          TEST(globals_are_pins_and_a_gnd_pin_is_no_ground),
          TEST(a_rail_behind_a_sleep_transistor_is_no_pin),
          TEST(ammeters_and_connections_join_nets),
          TEST(a_source_that_holds_a_line_low_is_no_ammeter),
          TEST(bare_devices_are_a_cell_with_or_without_a_title),
          TEST(a_deck_around_a_cell_sizes_it_and_is_no_candidate),
          TEST(the_first_of_two_definitions_wins_with_a_note),
          TEST(an_ltspice_netlist_gets_the_included_model),
          TEST(bsim3_is_read_as_other_simulators_write_it),
          TEST(a_line_with_drivers_alone_is_never_sensed))
