/* Sizing, on cells whose pins are known. */
#include "injector/sizing/rules.h"
#include "injector/sizing/sizing.h"
#include "tests/support/fake_solver.h"
#include "tests/support/harness.h"

#include <math.h>

/* 0.1 fF on a bit line and 0.25 fF on the word line, and 50 µA from a precharged bit line. */
static double ideal_pins(const TestFakeSolver *fake, SpotNodeRole role, double ohms,
                         double seconds) {
    (void)ohms;
    double slope = (test_source_volts(fake->network, role, seconds + 1e-12) -
                    test_source_volts(fake->network, role, seconds)) /
                   1e-12;
    return role.kind == SPOT_NODE_BIT_LINE ? -50e-6 - 0.1e-15 * slope : -0.25e-15 * slope;
}

/* The same pins, on a cell that holds 0 whatever is done to it. */
static double stuck_cell(const TestFakeSolver *fake, SpotNodeRole role, double ohms,
                         double seconds) {
    return fake->analysis->probes[0].is_current ? ideal_pins(fake, role, ohms, seconds) : role.line;
}

static void the_pins_are_measured(void) {
    SpotCatalog catalog = test_bench_catalog();
    SpotBench bench = spot_bench_good(&catalog, 0);
    TestFakeSolver fake = test_fake_solver(ideal_pins);
    SpotPins pins;
    SpotError error = {0};
    REQUIRE_OK(spot_pins_measure(&bench, &fake.solver, &pins, &error), &error);
    CU_ASSERT_DOUBLE_EQUAL(pins.weakest_amps, 50e-6, 1e-12);
    CU_ASSERT_DOUBLE_EQUAL(pins.bit_pin_farads, 0.1e-15, 1e-21);
    CU_ASSERT_DOUBLE_EQUAL(pins.word_pin_farads, 0.25e-15, 1e-21);
    spot_catalog_free(&catalog);
}

static void the_rules_fill_in_what_the_user_left_open(void) {
    SpotPins pins = {50e-6, 50e-6, 0.1e-15, 0.25e-15};
    SpotSimParams user = {.value = {[SPOT_COLUMN_HEIGHT] = 200, [SPOT_WRITE_DRIVER_OHMS] = 123}};
    SpotSimParams sized = spot_sim_params_size(&user, &pins, 1, 1.234e-9);
    static const struct {
        SpotSimParam name;
        double value;
    } expected[] = {{SPOT_BIT_LINE_FARADS, 60e-15},   {SPOT_WORD_LINE_FARADS, 24e-15},
                    {SPOT_PRECHARGE_OHMS, 1300},      {SPOT_WRITE_DRIVER_OHMS, 123},
                    {SPOT_EDGE_SECONDS, 48e-12},      {SPOT_PULSE_SECONDS, 1.2e-9},
                    {SPOT_PRECHARGE_SECONDS, 550e-12}};
    for (size_t i = 0; i < SPOT_COUNT(expected); i++) {
        CU_ASSERT_DOUBLE_EQUAL(sized.value[expected[i].name] / expected[i].value, 1, 1e-9);
    }
    SpotError error = {0};
    CU_ASSERT_EQUAL(spot_sim_params_check(&sized, &error), SPOT_OK);
    sized.value[SPOT_EDGE_SECONDS] = 0.7e-9;
    CU_ASSERT_EQUAL(spot_sim_params_check(&sized, &error), SPOT_BAD_INPUT);
    spot_error_clear(&error);
}

static void a_cell_that_fails_is_refused(void) {
    SpotCatalog catalog = test_bench_catalog();
    TestFakeSolver fake = test_fake_solver(stuck_cell);
    SpotMeasurements measured = {0};
    SpotError error = {0};
    CU_ASSERT_EQUAL(spot_bench_size(&catalog, &(SpotSimParams){0}, &fake.solver, &measured, &error),
                    SPOT_BAD_INPUT);
    CHECK_CONTAINS(error.message, "the defect-free cell");
    spot_error_clear(&error);
    spot_survey_free(&measured.survey);
    spot_catalog_free(&catalog);
}

TEST_MAIN(TEST(the_pins_are_measured), TEST(the_rules_fill_in_what_the_user_left_open),
          TEST(a_cell_that_fails_is_refused))
