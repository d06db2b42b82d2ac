/* Random cells, which ngspice gets once as they are written and once as they are flattened. */
#include "base/random.h"
#include "tests/support/netlist_reading.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static SpotRandom generator;

#define PICK(choices) ((choices)[spot_random_below(&generator, SPOT_COUNT(choices))])

static bool one_in(size_t count) {
    return spot_random_below(&generator, count) == 0;
}

static void write_expression(SpotText *text, int depth, bool varies);

static void write_operand(SpotText *text, int depth, bool varies) {
    static const char *const atoms[] = {"0",    "1",  "2",  "3",      "0.5",  "2.5",   "250m",
                                        "1e-1", "pa", "PB", "0.002k", "(-2)", "(-1.5)"};
    static const char *const unary[] = {"abs", "sgn",  "floor", "ceil",  "nint", "sin",
                                        "cos", "atan", "tanh",  "twice", "sqr",  "int"};
    static const char *const binary[] = {"min", "max", "mix"};
    size_t form = depth > 0 ? spot_random_below(&generator, 5) : 0;
    if (form < 2) {
        spot_text_add(text, varies && one_in(3) ? "(temper/8-12)" : PICK(atoms));
        return;
    }
    /* While it simulates, ngspice lacks the last two functions. */
    size_t function = spot_random_below(&generator, SPOT_COUNT(unary) - (varies ? 2 : 0));
    /* It also overlooks the name of a .func that follows some operators. */
    spot_text_printf(text, "(%s(", form == 2 ? "" : form == 3 ? unary[function] : PICK(binary));
    write_expression(text, depth - 1, varies);
    if (form == 4) {
        spot_text_add(text, ",");
        write_expression(text, depth - 1, varies);
    }
    spot_text_add(text, "))");
}

/* No brackets say which operator comes first. Divisors and exponents keep the value finite. */
static void write_expression(SpotText *text, int depth, bool varies) {
    static const char *const operators[] = {"+",  "-",  "*",  " + ", "*", "<",
                                            ">=", "==", "!=", "&&",  "||"};
    static const char *const endings[] = {"**2", "**3", "^3", "**2.5", "/4", "/(-2)", "%2", "\\2"};
    spot_text_add(text, one_in(5) ? "-" : "");
    for (size_t left = 1 + spot_random_below(&generator, 3); left-- > 0;) {
        write_operand(text, depth, varies);
        if (one_in(3)) {
            spot_text_add(text, endings[spot_random_below(&generator, varies ? 6 : 8)]);
        }
        spot_text_add(text, left ? operators[spot_random_below(&generator, varies ? 5 : 11)] : "");
    }
}

static void write_resistors(SpotText *cell) {
    for (int i = 0; i < 24; i++) {
        bool varies = i % 4 == 0;
        spot_text_printf(cell, "r%d a e%d r={1k*(3+atan(0*%s+(", i, i, varies ? "temper" : "1");
        write_expression(cell, 2, varies);
        spot_text_add(cell, one_in(6) ? ") ? pa : 7))}\n" : ")))}\n");
    }
}

/* Each of three names may be global, a default, local or an argument, at two levels. */
static void write_scopes(SpotText *outside, SpotText *cell) {
    static const char *const names[] = {"ka", "kb", "kc"};
    SpotText heads[2] = {0}, bodies[2] = {0}, arguments[2] = {0};
    for (size_t i = 0; i < 2 * SPOT_COUNT(names); i++) {
        size_t level = i % 2;
        const char *name = names[i / 2];
        size_t form = spot_random_below(&generator, 4);
        spot_text_printf(outside, ".param %s=%zu\n", name, i + 2);
        if (form > 0) {
            spot_text_printf(form == 1 ? &bodies[level] : &heads[level],
                             form == 1 ? ".param %s={%s+%zu}\n" : " %s={%s+%zu}", name,
                             i >= 2 && one_in(2) ? names[0] : "10", i);
        }
        if (one_in(2)) {
            spot_text_printf(&arguments[level], " %s={%s*1.5}", name, one_in(2) ? name : "pa");
        }
    }
    spot_text_printf(outside,
                     ".subckt inner a b own=1%s\n%sr1 a b {1k*(ka+3*kb+7*kc+own)}\n.ends\n"
                     ".subckt outer a b own=2%s\n%sr1 a b {1k*(ka+2*kb+5*kc+own)}\n"
                     "x1 a b inner%s%s\n.ends\n",
                     spot_text_get(&heads[0]), spot_text_get(&bodies[0]), spot_text_get(&heads[1]),
                     spot_text_get(&bodies[1]), spot_text_get(&arguments[0]),
                     one_in(3) ? " m=3" : "");
    spot_text_printf(cell, "x1 a scoped outer%s\n", spot_text_get(&arguments[1]));
    for (size_t level = 0; level < 2; level++) {
        spot_text_free(&heads[level]);
        spot_text_free(&bodies[level]);
        spot_text_free(&arguments[level]);
    }
}

/* Bins, plain models and repeats of either, under names that begin alike, at one or two scales. */
static void write_transistors(SpotText *outside, SpotText *cell) {
    static const char *const names[] = {"fet", "FET_lv", "fet2"};
    static const char *const scales[] = {"1u", "0.9u", "1.2e-6"};
    static const double widths[] = {0.6, 1.4, 3, 4.2};
    for (size_t left = one_in(2) ? 1 : 2; left-- > 0;) {
        spot_text_printf(outside, ".option scale=%s tnom=%zu\n", PICK(scales), 20 + 10 * left);
    }
    for (size_t i = 0; i < SPOT_COUNT(names); i++) {
        size_t plain = spot_random_below(&generator, 5);
        for (size_t k = 0; k < 3; k++) {
            if (k == plain) {
                spot_text_printf(outside, ".model %s nmos level=54 version=4.8 vth0=0.6\n",
                                 names[i]);
            }
            spot_text_printf(outside,
                             ".model %s.%zu nmos level=54 version=4.8 vth0=0.%zu lmin=0.1u lmax=2u "
                             "wmin=%su wmax=%su\n",
                             names[i], k, 2 + k, (const char *[]){"0.1", "1", "2"}[k],
                             (const char *[]){"1", "2", "9"}[k]);
        }
        double width = PICK(widths);
        spot_text_printf(cell, "m%zu d%zu a vss vss %s w=%g l=0.5 nf=%zu\n", i, i, names[i], width,
                         1 + spot_random_below(&generator, 3));
    }
}

static void random_cells_draw_the_same_currents(void) {
    uint64_t seed = test_fuzz_setting("SPOTFP_FUZZ_SEED", 1);
    uint64_t runs = test_fuzz_setting("SPOTFP_DIFFERENTIAL_RUNS", 16);
    for (uint64_t run = 0; run < runs && CU_get_number_of_failures() == 0; run++) {
        generator = (SpotRandom){seed + run};
        SpotText text = {0};
        SpotText cell = {0};
        spot_text_add(&text, ".param pa=1.5 pb=-3\n.func twice(x) {2*x}\n.func mix(x,y) {x-y/2}\n");
        write_resistors(&cell);
        write_scopes(&text, &cell);
        write_transistors(&text, &cell);
        spot_text_printf(&text, ".subckt cell a vss\n%s.ends\n", spot_text_get(&cell));
        SpotSource source = {.path = test_scratch_file("cell.sp", spot_text_get(&text))};
        test_netlist_match_ngspice(&source, NULL, 0, "cell", 1.5);
        if (CU_get_number_of_failures() > 0) {
            fprintf(stderr, "seed %llu:\n%s", (unsigned long long)seed + run, text.data);
        }
        spot_text_free(&text);
        spot_text_free(&cell);
    }
}

static void each_chosen_difference_has_a_note(void) {
    static const struct {
        const char *text;
        double ohms;
        const char *note;
    } cases[] = {
        {TEST_CELL("r1 q qb 2x\n"), 2e6, "x is mega"},
        {TEST_CELL("r1 q qb {2a*1e18}\n"), 2, "a is atto"},
        {TEST_CELL("r1 q qb {1mil/1u}\n"), 25.4, "takes it for milli"},
        {TEST_CELL("r1 q qb {limit(9,1,4)}\n"), 4, "keeps x in that range"},
        {TEST_CELL("r1 q qb {20+-3**2}\n"), 11, "the minus after + is read as in arithmetic"},
        {TEST_CELL("x1 q s m=2\n") ".subckt t a\nr0 a 0 8\n.ends\n.subckt s a\nx0 a t\n.ends\n", 4,
         "ngspice may leave"},
        {TEST_CELL("r1 q qb 5\nm7 q q 0 0 b w=2u l=1u\n") ".model b.1 nmos level=54 lmin=1u "
                                                          "lmax=2u wmin=1u wmax=2u\n"
                                                          ".model b.2 nmos level=54 lmin=1u "
                                                          "lmax=2u wmin=2u wmax=3u\n",
         5, "fits two bins"},
        {TEST_CELL("r1 q qb 5\n") ".option geoshrink=0.9\n", 5, "ngspice ignores it"},
        {TEST_CELL("x1 q qb s k=4\n") ".subckt s a b\nr0 a b {k}\n.ends\n", 4, "would refuse"},
        {TEST_CELL("x1 q qb s v={k}\n") ".param k=2\n.subckt s a b v=1 k=8\nr0 a b {v}\n.ends\n", 2,
         "takes the caller's k"},
    };
    for (size_t i = 0; i < SPOT_COUNT(cases); i++) {
        const SpotCircuit *circuit = test_netlist_accept(cases[i].text);
        CU_ASSERT_DOUBLE_EQUAL(circuit->elements[6].value, cases[i].ohms, 1e-6);
        CHECK_CONTAINS(test_netlist_notes(circuit), cases[i].note);
    }
}

TEST_MAIN(TEST(random_cells_draw_the_same_currents), TEST(each_chosen_difference_has_a_note))
