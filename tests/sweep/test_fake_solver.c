/* The sweep on a solver that is not ngspice. */
#include "fp_db/behaviour/history.h"
#include "injector/sweep/sweep.h"
#include "tests/support/fake_solver.h"
#include "tests/support/harness.h"

#include <math.h>
#include <stdlib.h>

/* C1 reads as 0. From 10 kΩ it then flips, and from 1 GΩ there is no answer. */
static double weak_cell(const TestFakeSolver *fake, SpotNodeRole role, double ohms,
                        double seconds) {
    (void)fake;
    bool flipped = role.kind == SPOT_NODE_STORAGE && ohms > 9990 && seconds > 600e-12;
    return ohms > 0.999e9 ? NAN : (double)(role.line != flipped);
}

/* A hold flips C1 from 10 kΩ. With the usual tolerance it ends in the balance up to 20 kΩ, and
 * below 100 Ω it does so with any. */
static double balanced_cell(const TestFakeSolver *fake, SpotNodeRole role, double ohms,
                            double seconds) {
    bool is_late = role.kind == SPOT_NODE_STORAGE && seconds > 1e-4;
    bool is_stuck = ohms < 99.9 || (ohms > 9990 && ohms < 20e3 && fake->analysis->tolerance > 1e-4);
    return is_late && is_stuck ? 0.5 : (double)(role.line != (is_late && ohms > 9990));
}

/* From 10 kΩ, C1 flips once it has been left alone for longer than a precharge. */
static double slow_cell(const TestFakeSolver *fake, SpotNodeRole role, double ohms,
                        double seconds) {
    double idle = seconds - fake->analysis->windows[fake->analysis->window_count - 1].to_seconds;
    return (double)(role.line != (role.kind == SPOT_NODE_STORAGE && ohms > 9990 && idle > 350e-12));
}

/* C1 tips at once, 280 ps into a read of 0 that falls to its margin at 1 kΩ. The usual tolerance
 * is off by a fifth of that margin. */
static double lingering_cell(const TestFakeSolver *fake, SpotNodeRole role, double ohms,
                             double seconds) {
    if (role.kind == SPOT_NODE_STORAGE) {
        return role.line != (seconds > 480e-12);
    }
    double noise = fake->analysis->tolerance > 5e-4 ? 0.2 * sin(ohms) : 0;
    double margins = fmax(0.1, 1 - log10(ohms / 995)) * (1 + noise);
    return role.line * margins * 0.05;
}

static const SpotExperiment one_read = {
    .cells = 1, .observed = 1, .depth = 1, .cycles = {{{{.active = 1}}}}};

/* Sweeps a resistor between C1 and the supply, and returns the count of probes. */
static size_t check_bands(TestFakeSolver *fake, SpotExperiment experiment, const char *expected,
                          SpotText *failure) {
    SpotCatalog catalog = test_bench_catalog();
    SpotBench bench = spot_bench_good(&catalog, 0);
    bench.injection =
        &(SpotInjectedDefect){.ends = {spot_node_storage(0, false), SPOT_NODE(SUPPLY)}};
    bench.footprint.cells = 1;
    SpotResult result = {.experiment = experiment};
    SpotError error = {0};
    REQUIRE_OK(spot_sweep_run(&bench, &fake->solver, (SpotSweepMethod){.fast_bench = true},
                              &(SpotBehaviour){&result, 1}, failure, &error),
               &error);
    SpotText bands = {0};
    for (size_t i = 0; i < result.band_count; i++) {
        spot_text_printf(
            &bands, "[%g] ",
            spot_scale_ohms(spot_ohm_scale_of(&catalog.params), result.bands[i].first));
        spot_outcome_describe(&result.experiment, &result.bands[i].outcome, &bands);
    }
    CHECK_TEXT(bands.data, expected);
    spot_text_free(&bands);
    free(result.bands);
    spot_catalog_free(&catalog);
    return result.transients;
}

static void bands_end_where_the_solver_says(void) {
    TestFakeSolver fake = test_fake_solver(weak_cell);
    SPOT_AUTO(spot_text_free) SpotText failure = {0};
    size_t probes = check_bands(
        &fake, one_read,
        "[0] C1=0; a read 0 from C1[10000] C1=1; a read 0 from C1[1e+09] unresolved", &failure);
    CHECK_CONTAINS(failure.data, "the rule has no answer");
    /* Once for the search, and once with the slower clock. */
    CU_ASSERT(fake.loads == 2 && fake.solver.usage.transients == probes);
}

static void a_hold_is_in_the_balance_only_if_a_tighter_run_agrees(void) {
    TestFakeSolver fake = test_fake_solver(balanced_cell);
    SPOT_AUTO(spot_text_free) SpotText failure = {0};
    check_bands(&fake, (SpotExperiment){.cells = 1, .observed = 1},
                "[0] C1=?[100] C1=0[10000] C1=1", &failure);
}

static void a_read_that_hangs_on_a_late_tip_is_judged_by_a_tighter_run(void) {
    TestFakeSolver fake = test_fake_solver(lingering_cell);
    SPOT_AUTO(spot_text_free) SpotText failure = {0};
    check_bands(&fake, one_read, "[0] C1=1; a read 0 from C1[1000] C1=1; a read ? from C1",
                &failure);
}

static void a_slow_flip_is_no_fault_of_the_last_read(void) {
    TestFakeSolver fake = test_fake_solver(slow_cell);
    SPOT_AUTO(spot_text_free) SpotText failure = {0};
    check_bands(&fake, one_read, "[0] C1=0; a read 0 from C1[10000] C1=1; a read 0 from C1",
                &failure);
    check_bands(&fake, spot_experiment_burst(&one_read), "[0] C1=0; a read 0 from C1", &failure);
}

TEST_MAIN(TEST(bands_end_where_the_solver_says),
          TEST(a_hold_is_in_the_balance_only_if_a_tighter_run_agrees),
          TEST(a_read_that_hangs_on_a_late_tip_is_judged_by_a_tighter_run),
          TEST(a_slow_flip_is_no_fault_of_the_last_read))
