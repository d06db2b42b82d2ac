/* Bad netlists get a message with the place, the cause and the fix. */
#include "injector/netlist/complaints.h"
#include "tests/support/netlist_reading.h"

#define WITH_MODEL(model) TEST_CELL("m7 bl wl q vss odd w=1u l=1u\n") ".model " model "\n"

static void each_fault_has_its_message(void) {
    static const char *const cases[][2] = {
        {TEST_CELL("m7 bl wl q vss nch\n"), "cell.sp:8: m7 uses 'nch', but no model"},
        {TEST_CELL("x7 bl wl q vss nch\n"), "cell.sp:8: x7 uses 'nch', but no model"},
        {TEST_CELL("m7 bl wl q n w=1u l=1u\n"), "cell.sp:8: m7 needs drain, gate, source and bulk"},
        {TEST_CELL("m7 bl wl q vss n w=0.21 l=0.15\n"), "need \".option scale=1u\""},
        {TEST_CELL("") ".option scale=1u\n", "cell.sp:2: m1 comes out 2e-12 m wide"},
        {TEST_CELL("m7 bl wl q vss n w=0,21u l=1u\n"), "cell.sp:8: m7 has '21u'"},
        {TEST_CELL("m7 bl wl q vss n w=1u l=1u m=0\n"), "must be a positive number"},
        {TEST_CELL("r1 q qb {ohms}\n"), "cell.sp:8: parameter 'ohms' is not defined"},
        {TEST_CELL("r1 q qb a\n.param a=b b=a\n"), "cell.sp:9: parameter 'a' is defined in terms"},
        {TEST_CELL("r1 q qb a\n.param a=1,5\n"), "cell.sp:9: cannot read the value"},
        {TEST_CELL("r1 q qb 4k7\n"), "unexpected \"7\""},
        {TEST_CELL("r1 q qb {1/0}\n"), "no finite value"},
        {TEST_CELL("r1 q qb {f(1)}\n"), "no function 'f'"},
        {TEST_CELL("r1 q qb {f(1)}\n.func f(x) {f(x)}\n"), "does a function call itself"},
        {TEST_CELL("r1 q qb\n"), "r1 needs two nodes, then a value"},
        {TEST_CELL("d1 q qb n\n"), "a model of type nmos"},
        {TEST_CELL("q1 q qb vss npn\n"), "cell.sp:8: 'q1' is not a MOS transistor"},
        {TEST_CELL("v1 q qb 1\n"), "the source v1 is inside the cell"},
        {TEST_CELL("x1 bl br wl vdd vss cell\n"), "cell contains itself"},
        {TEST_CELL("x1 q fet\n") ".subckt fet a b\n.ends\n", "connects 1 nodes, but fet"},
        {WITH_MODEL("odd.1 nmos level=54 lmin=2u lmax=3u wmin=1u wmax=2u"),
         "cell.sp:8: no bin of model odd fits W=1 µm"},
        {WITH_MODEL("odd psp103va type=2"), "cell.sp:10: model odd has type 'psp103va'"},
        {WITH_MODEL("odd nmos\nvto=1\n+ kp=1"), "cell.sp:11: this line sets values but belongs"},
        {WITH_MODEL("odd nmos level=69"), "OSDI"},
        {WITH_MODEL("odd nmos level=28"), "level 28, which ngspice lacks"},
        {WITH_MODEL("odd nmos level=7 vto=1"), "level 7, which ngspice lacks"},
        {"v {xschem version=3.4.5\n}\nN 0 0 0 9 {\nlab=Q}\n", "cell.sp:1: this is a schematic"},
        {WITH_MODEL("odd nmos vto=`echo`"), "cell.sp:10: cannot read the value"},
        {"simulator lang=spectre\nmodel n bsim4 {\n", "cell.sp:2: Spectre's blocks in braces"},
        {"subckt cell a\nR1 (q Q) resistor r=1\nends\n", "cell.sp:2: the nets q and Q differ"},
        {".subckt cell a\n" TEST_SIX_TRANSISTORS, "cell.sp:1: subcircuit cell has no .ends"},
        {TEST_SIX_TRANSISTORS ".ends\n", "cell.sp:7: this .ends closes no subcircuit"},
        {".subckt cell\n" TEST_SIX_TRANSISTORS ".ends\n", "cell has no pins"},
        {".control\n" TEST_CELL(""), "cell.sp:1: this block has no .endc"},
        {".if (1)\n" TEST_CELL(""), "cell.sp:1: this .if has no .endif"},
    };
    for (size_t i = 0; i < SPOT_COUNT(cases); i++) {
        CHECK_CONTAINS(test_netlist_refusal(cases[i][0]), cases[i][1]);
    }
}

/* `head`, then a definition for each level that uses the next level twice. */
static const char *refuse_tower(const char *head, const char *const pieces[4], int levels) {
    SpotText text = {0};
    spot_text_add(&text, head);
    for (int i = 0; i < levels; i++) {
        spot_text_printf(&text, "%s%d%s%d%s%d%s", pieces[0], i, pieces[1], i + 1, pieces[2], i + 1,
                         pieces[3]);
    }
    const char *message = test_netlist_refusal(spot_text_get(&text));
    spot_text_free(&text);
    return message;
}

static void what_doubles_at_each_level_is_refused(void) {
    static const char *const circuits[] = {".subckt s", " a\nx1 a s", "\nx2 a s", "\n.ends\n"};
    static const char *const formulas[] = {".param p", "=p", "+p", "\n"};
    static const char *const calls[] = {".func f", "(x) {f", "(x)+f", "(x)}\n"};
    CHECK_CONTAINS(
        refuse_tower(TEST_CELL("x1 q s0\n") ".subckt s50 a\nc1 a 0 1f\n.ends\n", circuits, 50),
        "too large for a bit cell");
    CHECK_CONTAINS(refuse_tower(TEST_CELL("r1 q qb p0\n") ".param p50=temper\n", formulas, 50),
                   "expand past the limit");
    CHECK_CONTAINS(refuse_tower(TEST_CELL("r1 q qb f0(1)\n") ".func f50(x) {x}\n", calls, 50),
                   "expand past the limit");
}

static void ngspice_messages_get_advice(void) {
    CHECK_CONTAINS(spot_netlist_advice("could not find a valid modelname"), ".option scale");
    CHECK_CONTAINS(spot_netlist_advice("Parameter NSD is out of bounds!"), "compiled model");
    CU_ASSERT_PTR_NULL(spot_netlist_advice("Circuit: cell"));
}

TEST_MAIN(TEST(each_fault_has_its_message), TEST(what_doubles_at_each_level_is_refused),
          TEST(ngspice_messages_get_advice))
