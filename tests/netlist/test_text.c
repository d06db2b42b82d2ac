/* However the file was typed, it reads the same; and nothing in it reaches a deck. */
#include "tests/support/netlist_reading.h"

#include <stdlib.h>
#include <string.h>

static void spellings_of_one_transistor_agree(void) {
    static const char *const cells[] = {
        TEST_CELL("M7 BL WL Q VSS N W=600N L=1U\n"),
        TEST_CELL("m7 bl wl q vss n l = 1e-6 w = 0.6000000000000001u m=1 nf=1 mult=1\n"),
        TEST_CELL(
            "m7 bl wl q\n\n* comment\n$ another\n  + vss n ; why\n+w=.6um $ so\n+ l=1u // end\n"),
        TEST_CELL("m7 bl wl q vss n w=600n l=1u **FLOATING\n"),
        TEST_CELL("m7\tbl wl q vss n \\\\\n w=0.6\u03bc l=1\u00b5\r\n"),
        TEST_CELL("m7 (bl, wl, q, vss)\u00a0n (w='0.3u * 2', l={ 1u }) off\n"),
        TEST_CELL(".param a = 0.2u + 0.4u b=1u\nm7 bl wl q vss n w=a l=b\n"),
        TEST_CELL(".param twice(x)='2*x'\nm7 bl wl q vss n w=twice(0.3u) l=1u\n"),
        "\ufeffMy cell: six transistors and one more\n" TEST_CELL("m7 bl wl q vss n w=600n l=1u\n"),
        TEST_CELL("m7 bl wl q vss fet w=600n\n") ".subckt fet d g s b params: w=1\n"
                                                 "m0 d g s b n w=w l=1u\n.ends fet\n",
    };
    char *expected = NULL;
    for (size_t i = 0; i < SPOT_COUNT(cells); i++) {
        const SpotCircuit *circuit = test_netlist_accept(cells[i]);
        const SpotElement *added = test_netlist_element(circuit, "m7");
        expected = expected ? expected : spot_strdup(added->signature[0]);
        CHECK_TEXT(added->signature[0], expected);
        CHECK_CONTAINS(test_netlist_lines(circuit, added), " w=6e-07 l=1e-06");
        CU_ASSERT_EQUAL(circuit->node_count, 7);
        CU_ASSERT_EQUAL(circuit->notes.count, 0);
    }
    free(expected);
}

static void expressions_have_their_values(void) {
    static const struct {
        const char *text;
        double value;
    } cases[] = {{"1+2*3", 7},
                 {"-2**2", -4},
                 {"2^3^2", 64},
                 {"2*-3", -6},
                 {"8/4/2", 1},
                 {"7%4", 3},
                 {"2.5D-1", 0.25},
                 {"1meg/1k", 1000},
                 {"12aF/1a", 12},
                 {"1mil/1u", 25.4},
                 {"1<2 && 2<=2", 1},
                 {"!3 || 0", 0},
                 {"0 ? none : 1 ? 5 : 6", 5},
                 {"if(1, 2, 1/0)", 2},
                 {"int(-2.5)", -2},
                 {"limit(9,1,4)", 4},
                 {"log(exp(2))", 2},
                 {"agauss(3,1,1)", 3},
                 {"limit(3,1)", 3},
                 {"temper+1", 28},
                 {"'1+1'*2", 4}};
    for (size_t i = 0; i < SPOT_COUNT(cases); i++) {
        char *text = spot_format(TEST_CELL("r1 q qb {%s}\n"), cases[i].text);
        CU_ASSERT_DOUBLE_EQUAL(test_netlist_element(test_netlist_accept(text), "r1")->value,
                               cases[i].value, 1e-9);
        free(text);
    }
}

static void odd_names_are_kept_and_stay_out_of_the_deck(void) {
    const SpotCircuit *circuit = test_netlist_accept(
        ".subckt cell BL<0> a_1# bl(1) `odd` vss\n"
        "M`odd` Q' BL<0> !Q vss n w=1u l=1u\nX2 a_1# Q' bl(1) `odd` /fet\n.ends\n"
        ".subckt fet odd g s b\nrodd odd in 5\nmodd in g s b n w=1u l=1u\n.ends\n");
    static const char *const names[] = {"BL<0>", "a_1#", "bl(1)", "`odd`", "vss", "Q'", "!Q"};
    REQUIRE(circuit->node_count == SPOT_COUNT(names));
    for (size_t i = 0; i < SPOT_COUNT(names); i++) {
        CHECK_TEXT(circuit->nodes[i].name, names[i]);
    }
    CU_ASSERT_PTR_NULL(strstr(test_netlist_models(circuit), "odd"));
}

static void commands_and_analyses_leave_no_trace(void) {
    char *plain = spot_strdup(test_netlist_models(test_netlist_accept(TEST_CELL(""))));
    const SpotCircuit *circuit = test_netlist_accept(
        "*ng_script\n*# echo hello\n*#########\n.control\necho hello\n.include absent\n.endc\n"
        "@ end\n.option reltol=0.1 post\n.model unused nmos vto=`echo`\n.param "
        "spot_r=`echo`\n" TEST_CELL(
            "") "x1 a b c d 0 cell\nv1 d 0 pwl(0 0 1n 1)\n.tran 1p 1n\n.temp 99\n.end\n");
    CHECK_TEXT(test_netlist_models(circuit), plain);
    CHECK_CONTAINS(test_netlist_notes(circuit), ".temp is ignored");
    free(plain);
}

static void variation_is_noted_only_when_switched_on(void) {
#define VARIED TEST_CELL("m7 bl wl q vss n w=1u l=1u delvto='0.1+on*agauss(0,0.05,1)'\n")
    CU_ASSERT_EQUAL(test_netlist_accept(".param on=0\n" VARIED)->notes.count, 0);
    const SpotCircuit *circuit = test_netlist_accept(".param on=1\n" VARIED);
    CHECK_CONTAINS(test_netlist_notes(circuit), "held at nominal");
    CHECK_TEXT(strrchr(TEST_LINES(circuit, "m7"), ' '), " delvto=0.1\n");
}

static void options_that_change_devices_are_kept(void) {
    const SpotCircuit *circuit = test_netlist_accept(
        ".options post scale=2 reltol=1 geoshrink=0.9 tnom={20+5} wnflag=1\n"
        ".model bin.1 nmos level=54 lmin=1u lmax=2u wmin=1u wmax=2u\n"
        ".model bin.2 nmos level=54 lmin=1u lmax=2u wmin=2u wmax=9u\n" TEST_CELL(
            "m7 bl wl q vss bin w=4u l=1u nf=4\n"));
    CHECK_CONTAINS(test_netlist_models(circuit), ".option tnom=25\n.option scale=1.8\n.model");
    CHECK_CONTAINS(test_netlist_models(circuit), "wmin=1e-06");
    CU_ASSERT_PTR_NULL(strstr(test_netlist_models(circuit), "wmin=2e-06"));
}

static void drain_and_source_figures_swap_in_the_second_signature(void) {
    const SpotCircuit *circuit =
        test_netlist_accept(TEST_CELL("ma bl wl q vss n w=1u l=1u ad=1p as=2p pd=3u\n"
                                      "mb q wl bl vss n w=1u l=1u ad=2p as=1p ps=3u\n"));
    const SpotElement *one = test_netlist_element(circuit, "ma");
    const SpotElement *other = test_netlist_element(circuit, "mb");
    CHECK_TEXT(one->signature[0], other->signature[1]);
    CU_ASSERT_STRING_NOT_EQUAL(one->signature[0], other->signature[0]);
}

static void a_lopsided_model_has_no_mirror_image(void) {
    const SpotCircuit *circuit =
        test_netlist_accept(TEST_CELL("ma bl wl q vss even w=1u l=1u\nmb bl wl q vss odd w=1u "
                                      "l=1u\n") ".model even nmos rd=5 rs=5\n.model odd nmos "
                                                "rd=500 rs=5\n");
    const SpotElement *even = test_netlist_element(circuit, "ma");
    const SpotElement *odd = test_netlist_element(circuit, "mb");
    CHECK_TEXT(even->signature[1], even->signature[0]);
    CU_ASSERT_STRING_NOT_EQUAL(odd->signature[1], odd->signature[0]);
}

TEST_MAIN(TEST(a_lopsided_model_has_no_mirror_image), TEST(spellings_of_one_transistor_agree),
          TEST(expressions_have_their_values), TEST(odd_names_are_kept_and_stay_out_of_the_deck),
          TEST(commands_and_analyses_leave_no_trace),
          TEST(variation_is_noted_only_when_switched_on),
          TEST(options_that_change_devices_are_kept),
          TEST(drain_and_source_figures_swap_in_the_second_signature))
