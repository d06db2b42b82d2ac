/* Whatever would change the circuit is used, noted or refused. */
#include "base/random.h"
#include "tests/support/netlist_reading.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define FET ".subckt fet d g s b w=1u l=1u m=1\nm0 d g s b n w=w l=l\n.ends\n"
#define BINS                                                                                       \
    ".model b.1 nmos level=54 lmin=1u lmax=2u wmin=1u wmax=2u vth0=0.1\n"                          \
    ".model b.2 nmos level=54 lmin=1u lmax=2u wmin=2u wmax=9u vth0=0.2\n"
#define SHIFTED ".subckt fet d g s b dv=0\nvs g in {dv}\nm0 d in s b n w=1u l=1u\n.ends\n"

static void what_is_not_used_is_noted(void) {
    static const char *const cases[][2] = {
        {TEST_CELL("x7 bl wl q vss fet Wide=2u\n") FET,
         "cell.sp:8: Wide has no effect: fet has no such parameter; it has w, l, m"},
        {TEST_CELL("x7 bl wl q vss fet m=2\n") FET, "m has no effect: fet has that parameter"},
        {TEST_CELL("x7 bl wl q vss fet w=2u W=3u\n") FET, "W is given twice in x7: 3u is used"},
        {TEST_CELL("* m7 bl wl q vss n\n+ ad=1p\n"), "cell.sp:9: this + line follows a comment"},
        {TEST_CELL(
             "m7 bl wl q vss o w=1u l=1u\n") ".model o nmos vto=1\n*.model x nmos a\n+ vto=2\n",
         "vto is given twice in o: 2 is used, not 1"},
        {TEST_CELL("m7 bl wl q vss n w=1u l=1u ic=0, 1,.5\n"), "'ic' is not simulated"},
        {TEST_CELL("") ".options temp=85\n", "--temp sets the temperature"},
        {TEST_CELL("") ".option gmin=1n post\n", "post (cell.sp:9), gmin (cell.sp:9)"},
        {TEST_CELL("") ".option scale=1\n.option scale=2\n", "1 of"},
        {TEST_CELL("") ".parm wide=2u\n", "cards that are not applied: .parm (cell.sp:9)"},
        {TEST_CELL("") ".alter\n.param a=1\n", ".alter and all after it"},
        {TEST_CELL("") ".end\nc9 q 0 1f\n", "after .end, and so left out: c9"},
        {TEST_CELL("") "x1 a b c d 0 cell\ncload a 0 1p\n", "outside cell, and so left out: cload"},
        {TEST_CELL("") "x1 a b c d 0 cell m=4\n", "m is not applied"},
        {TEST_CELL("r1 q qb {a}\n") ".param a=1\n.param a=2\n", "does not use: a (cell.sp:10)"},
        {TEST_CELL("") ".param up=0.9\nv1 d 0 1.1\nv2 c 0 dc=0 pulse (0 {up} 1n)\n"
                       "v3 0 a pwl(0 0, 1n 0.2)\n",
         "v1 (1.1 V), v2 (0 to 0.9 V), v3 (-0.2 to 0 V); their levels differ"},
        {TEST_CELL("") "v1 d 0 1.1\nv2 c 0 pulse(0 1.1 1n)\n", "; --vdd sets the supply"},
        {TEST_CELL(".lib /absent/kit.lib tt\n"), "the model files are used instead"},
        {TEST_CELL("m7 bl wl bl vss b w=1u l=9u\n") BINS, "m7 is a dummy that no bin of b fits"},
        {TEST_CELL("m7 bl vss q vss b w=1u l=9u\n") BINS, "m7 is a dummy"},
        {TEST_CELL("r1 wl far metal w=1u l=2u\n"), "its resistor is taken as a wire"},
        {TEST_CELL("r1 q qb 9 R\n"), "no model is named R, so the value alone is used"},
        {TEST_CELL("m7 bl wl q vss b w=1u l=1u\n") BINS ".model b nmos level=54\n", "not its bins"},
    };
    for (size_t i = 0; i < SPOT_COUNT(cases); i++) {
        CHECK_CONTAINS(test_netlist_notes(test_netlist_accept(cases[i][0])), cases[i][1]);
    }
}

static void what_is_used_gives_the_plain_circuit(void) {
    static const char *const cases[][2] = {
        {TEST_CELL("x7 bl wl q vss fet\n") SHIFTED, TEST_CELL("m7 bl wl q vss n w=1u l=1u\n")},
        {TEST_CELL("r1 q qb 9 R\n"), TEST_CELL("r1 q qb 9\n")},
        {TEST_CELL("m7 bl wl q vss n multi=3 m=1\n"), TEST_CELL("m7 bl wl q vss n m=3\n")},
        {TEST_CELL("m7 bl wl q vss n m=3 mult=3\n"), TEST_CELL("m7 bl wl q vss n m=3\n")},
        {TEST_CELL("c1 q qb 1f mf=2\n"), TEST_CELL("c1 q qb 2f\n")},
        {TEST_CELL("x7 bl wl q vss s multi=3 m=2\n") ".subckt s d g s b multi=1\nm0 d g s b n "
                                                     "multi=multi\n.ends\n",
         TEST_CELL("m7 bl wl q vss n m=6\n")},
        {TEST_CELL("r1 q qb 9 tc=1m,2u\n"), TEST_CELL("r1 q qb 9 tc1=1m tc2=2u\n")},
        {TEST_CELL("r1 q far metal w=1u l=2u\nc1 far qb 1f\n"), TEST_CELL("c1 q qb 1f\n")},
        {TEST_CELL("m7 q wl q vss b w=1u l=9u\n") BINS, TEST_CELL("")},
        {TEST_CELL("d1 vss q j 2p 3u\n") ".model j d is=1f\n",
         TEST_CELL("d1 vss q j area=2p pj=3u\n") ".model j d is=1f\n"},
        {TEST_CELL("x1 q qb s k=7\n") ".param k=5\n.subckt s a b u=1\nr0 a b {k*u}\n.ends\n",
         TEST_CELL("r1 q qb 5\n")},
        {TEST_CELL("r1 q qb {9+k**3}\n") ".param k=-2\n", TEST_CELL("r1 q qb 1\n")},
        {TEST_CELL("m7 bl wl q vss b w=4.5u l=1u nf=3\n") BINS,
         TEST_CELL("m7 bl wl q vss b.1 w=4.5u l=1u nf=3\n") BINS},
        {TEST_CELL("m7 bl wl q vss b w=4.5u l=1u nf=3 wnflag=0\n") BINS,
         TEST_CELL("m7 bl wl q vss b.2 w=4.5u l=1u nf=3\n") BINS},
        {TEST_CELL("m7 bl wl q vss b w=2u l=1u\n") BINS,
         TEST_CELL("m7 bl wl q vss b.1 w=2u l=1u\n") BINS},
        {".lib 'kit.lib' tt\n" TEST_CELL("r1 q qb k\n"), TEST_CELL("r1 q qb 3\n")},
    };
    test_scratch_file("kit.lib", ".lib \"ss\"\n.param k=4\n.endl\n.lib 'tt'\n.param k=3\n.endl\n");
    for (size_t i = 0; i < SPOT_COUNT(cases); i++) {
        char *written = spot_strdup(test_netlist_deck(test_netlist_accept(cases[i][0])));
        CHECK_TEXT(written, test_netlist_deck(test_netlist_accept(cases[i][1])));
        free(written);
    }
}

static void a_refusal_names_the_cause(void) {
    static const char *const cases[][2] = {
        {TEST_CELL("m7 bl wl q vss n w='1u l='1u'\n"), "cell.sp:8: this line has an open quote"},
        {TEST_CELL(".param a={1 b=2\n"), "open brace"},
        {TEST_CELL("m7 bl wl q vss n w=1u l=1u * weak\n"), "a comment there starts with $ or ;"},
        {TEST_CELL("r1 q qb 1k * a weak load\n"), "a comment there starts with $ or ;"},
        {TEST_CELL("r1 q qb k\n.param k=1 * ohms\n"), "a comment there starts with $ or ;"},
        {TEST_CELL("r1 q qb vss 9 poly\n") ".model poly r\n", "no third terminal"},
        {TEST_CELL("r1 q qb 9 k\n"), "a blank between its value and the unit k"},
        {TEST_CELL("r1 q qb ohms\n"), "parameter 'ohms' is not defined, and no model"},
        {TEST_CELL("m7 bl wl q vss n m=2 multi=3\n"), "m7 has both m=2 and multi=3"},
        {TEST_CELL("x7 bl wl q vss fet multi=2\n") FET, "multi=2, which no device of fet uses"},
        {TEST_CELL("x7 bl wl q vss fet w={l} l={w}\n") FET, "refer to each other"},
        {TEST_CELL("m7 bl wl q vss b w=1u l=9u\n") BINS, "no bin of model b fits"},
        {"*SPEF \"IEEE 1481-1999\"\n*D_NET q 1\n*END\n", "this is SPEF, which is not read"},
    };
    for (size_t i = 0; i < SPOT_COUNT(cases); i++) {
        CHECK_CONTAINS(test_netlist_refusal(cases[i][0]), cases[i][1]);
    }
}

static void a_shifted_gate_and_rare_functions_reach_ngspice(void) {
    SpotSource cell = {.path = test_scratch_file(
                           "shifted.sp",
                           ".model n nmos vto=0.4 cgso=0\n" SHIFTED ".subckt cell a b c vss\n"
                           "x1 a b vss vss fet dv=0.1\nx2 c a vss vss fet dv=-0.2\n.ends\n")};
    test_netlist_match_ngspice(&cell, NULL, 0, "cell", 1.5);
    const char *deck = test_netlist_deck(
        test_netlist_accept(TEST_CELL("r1 q qb {sqr(temper)+int(temper)%7+arctan(temper)}\n")));
    CU_ASSERT(!strstr(deck, "sqr") && !strstr(deck, "int") && !strstr(deck, "arc"));
    CU_ASSERT_PTR_NULL(strchr(deck, '%'));
}

/* Every line of a good cell. Those that end in a blank take settings. */
static const char *const good_lines[] = {"* a cell",
                                         ".param wide=2u ",
                                         ".option tnom=25 ",
                                         ".model own nmos level=1 vto=0.4 cgso=1n ",
                                         ".subckt fet d g s b w=1u ",
                                         "m0 d g s b own w={w} l=1u ",
                                         ".ends",
                                         ".subckt cell bl br wl vdd vss ",
                                         "x1 q qb vss vss fet w={wide} ",
                                         "m2 qb q vss vss n w=2u l=1u ",
                                         "r1 q bl 1k ",
                                         "c1 qb br 1f ",
                                         ".ends"};

static void an_addition_is_in_the_circuit_or_in_a_message(void) {
    static const char *const names[] = {"wid",  "delvto", "vtho", "scal", "fins", "nfin",
                                        "gmin", "dtemp",  "tc2",  "zork", "sa",   "pj"};
    static const char *const cards[][2] = {
        {".param ", "=3"}, {".option ", "=3"},    {".option ", ""},          {".", " 3"},
        {".param ", ""},   {".func ", "(x) {x}"}, {".model ", " nmos vto=3"}};
    SpotRandom random = {test_fuzz_setting("SPOTFP_FUZZ_SEED", 1)};
    for (int run = 0; run < 2000; run++) {
        const char *name = names[spot_random_below(&random, SPOT_COUNT(names))];
        const char *const *card = cards[spot_random_below(&random, SPOT_COUNT(cards))];
        size_t line = spot_random_below(&random, SPOT_COUNT(good_lines));
        SpotText text = {0};
        for (size_t i = 0; i < SPOT_COUNT(good_lines); i++) {
            bool takes_settings = good_lines[i][strlen(good_lines[i]) - 1] == ' ';
            spot_text_add(&text, good_lines[i]);
            if (i == line && takes_settings && run % 2) {
                spot_text_printf(&text, "%s=3", name);
            } else if (i == line) {
                spot_text_printf(&text, "\n%s%s%s", card[0], name, card[1]);
            }
            spot_text_add(&text, "\n");
        }
        const SpotCircuit *circuit = test_netlist_accept(text.data);
        char *setting = spot_format(" %s=3", name);
        if (!strstr(test_netlist_deck(circuit), setting) &&
            !strstr(test_netlist_notes(circuit), name)) {
            fprintf(stderr, "%s is lost:\n%s", name, text.data);
            CU_FAIL("an addition is lost");
        }
        CU_ASSERT(circuit->notes.count <= 1);
        free(setting);
        spot_text_free(&text);
    }
}

TEST_MAIN(TEST(what_is_not_used_is_noted), TEST(what_is_used_gives_the_plain_circuit),
          TEST(a_refusal_names_the_cause), TEST(a_shifted_gate_and_rare_functions_reach_ngspice),
          TEST(an_addition_is_in_the_circuit_or_in_a_message))
