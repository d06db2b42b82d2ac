/* Includes, library sections and their paths. */
#include "injector/netlist/limits.h"
#include "tests/support/netlist_reading.h"

#include <stdlib.h>
#include <unistd.h>

#define USER TEST_CELL("r1 q qb {ohms}\n")

static void write_kit(void) {
    test_scratch_file("My Kit/parts/value.inc", ".param ohms={base*2}\n.end\n");
    test_scratch_file("My Kit/all.lib",
                      ".lib broken\n.include absent.inc\n.endl\n"
                      ".LIB tt_1.8v\n.param base=1\n.lib 'all.lib' common\n.ENDL\n"
                      ".lib ff\n.param base=3\n.lib all.lib common\n.endl ff\n"
                      ".lib common\n.inc parts/value.inc\n.endl\n");
}

static void paths_are_found_as_people_write_them(void) {
    static const char *const texts[] = {
        ".lib \"My Kit/all.lib\" TT_1.8V\n" USER,
        ".lib My Kit/all.lib tt_1.8v $ typical\n" USER,
        ".lib '.\\my kit\\ALL.LIB' tt_1.8v\n" USER,
        ".lib \"C:\\Users\\Me\\My Kit\\all.lib\" tt_1.8v\n" USER,
        ".lib $SPOTFP_TEST_KIT/all.lib tt_1.8v\n" USER,
        ".param base=1\n.include ${SPOTFP_TEST_KIT}/parts/value.inc\n" USER,
        ".param base=1\n.lib My Kit/parts/value.inc\n" USER,
    };
    write_kit();
    setenv("SPOTFP_TEST_KIT", test_scratch_path("My Kit"), 1);
    for (size_t i = 0; i < SPOT_COUNT(texts); i++) {
        CU_ASSERT_EQUAL(test_netlist_element(test_netlist_accept(texts[i]), "r1")->value, 2);
    }
}

static void given_models_outrank_the_kit_that_the_cell_includes(void) {
    write_kit();
    SpotSource cell = {test_scratch_path("cell.sp"), NULL,
                       ".lib 'My Kit/all.lib' tt_1.8v\n.lib /absent/machine/kit.lib tt\n"
                       ".lib elsewhere/all.lib tt\n" USER};
    SpotSource models[] = {{"plain", NULL, test_plain_models},
                           {test_scratch_path("My Kit/all.lib"), "ff", NULL}};
    SpotCircuit *circuit = NULL;
    SpotError error = {0};
    REQUIRE_OK(test_netlist_flatten(&cell, models, 2, "cell", &circuit, &error), &error);
    CU_ASSERT_EQUAL(test_netlist_element(circuit, "r1")->value, 6);
    CHECK_CONTAINS(test_netlist_notes(circuit), "/absent/machine/kit.lib was not found");
    CHECK_CONTAINS(test_netlist_notes(circuit), "elsewhere/all.lib was not found");
    spot_circuit_free(circuit);

    models[1].section = NULL;
    CU_ASSERT_EQUAL(test_netlist_flatten(&cell, models, 2, "cell", &circuit, &error),
                    SPOT_BAD_INPUT);
    CHECK_CONTAINS(error.message, "one of broken, tt_1.8v, ff, common");
    spot_error_clear(&error);
}

static void what_is_missing_is_named(void) {
    write_kit();
    test_scratch_file("needs.inc", "\n.include $SPOTFP_TEST_UNSET/models.inc\n");
    CHECK_CONTAINS(test_netlist_refusal("*\n.include absent.inc\n"), "cell.sp:2: cannot find");
    CHECK_CONTAINS(test_netlist_refusal(".include 'My Kit'\n"), "cell.sp:1: cannot find");
    CHECK_CONTAINS(test_netlist_refusal(".lib 'My Kit/all.lib' broken\n"),
                   "all.lib:2: cannot find");
    CHECK_CONTAINS(test_netlist_refusal(".lib 'My Kit/all.lib' ss\n"),
                   "no section 'ss'; it has broken");
    CHECK_CONTAINS(test_netlist_refusal(".include needs.inc\n"), "SPOTFP_TEST_UNSET is not set");
}

/* Each file of the chain includes the next one `fan_out` times. */
static const char *refuse_chain(int length, int fan_out) {
    for (int i = 0; i <= length; i++) {
        char *name = spot_format("chain%d", i);
        SpotText text = {0};
        for (int j = 0; j < fan_out && i < length; j++) {
            spot_text_printf(&text, ".include chain%d\n", i + 1);
        }
        test_scratch_file(name, spot_text_get(&text));
        spot_text_free(&text);
        free(name);
    }
    return test_netlist_refusal(".include chain0\n" TEST_CELL(""));
}

static void includes_have_limits(void) {
    test_scratch_file("loop.inc", ".include ./loop.inc\n");
    CHECK_CONTAINS(test_netlist_refusal(".include loop.inc\n"), "includes itself");
    CHECK_TEXT(refuse_chain(SPOT_MAX_INCLUDE_DEPTH - 1, 1), "(not refused)");
    CHECK_CONTAINS(refuse_chain(SPOT_MAX_INCLUDE_DEPTH, 1), "nested deeper than the limit");
    CHECK_CONTAINS(refuse_chain(20, 10), "includes in all");
    REQUIRE(truncate(test_scratch_file("huge.inc", ""), (off_t)(SPOT_MAX_FILE_MIB + 1) << 20) == 0);
    CHECK_CONTAINS(test_netlist_refusal(".include huge.inc\n"), "larger than the limit");
}

TEST_MAIN(TEST(paths_are_found_as_people_write_them),
          TEST(given_models_outrank_the_kit_that_the_cell_includes), TEST(what_is_missing_is_named),
          TEST(includes_have_limits))
