/* The sweep on a solver that is not ngspice. */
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

static void bands_end_where_the_solver_says(void) {
    SpotCatalog catalog = test_bench_catalog();
    SpotBench bench = spot_bench_good(&catalog, 0);
    bench.injection =
        &(SpotInjectedDefect){.ends = {spot_node_storage(0, false), SPOT_NODE(SUPPLY)}};
    TestFakeSolver fake = test_fake_solver(weak_cell);
    SpotResult result = {
        .experiment = {.cells = 1, .observed = 1, .depth = 1, .cycles = {{{{.active = 1}}}}}};
    SpotText failure = {0};
    SpotError error = {0};
    REQUIRE_OK(spot_sweep_run(&bench, &fake.solver, (SpotSweepMethod){.fast_bench = true},
                              &(SpotBehaviour){&result, 1}, &failure, &error),
               &error);
    SpotText bands = {0};
    for (size_t i = 0; i < result.band_count; i++) {
        spot_text_printf(
            &bands, "[%g] ",
            spot_scale_ohms(spot_ohm_scale_of(&catalog.figures), result.bands[i].first));
        spot_outcome_describe(&result.experiment, &result.bands[i].outcome, &bands);
    }
    CHECK_TEXT(bands.data,
               "[0] C1=0; a read 0 from C1[10000] C1=1; a read 0 from C1[1e+09] unresolved");
    CHECK_CONTAINS(failure.data, "the rule has no answer");
    /* Once for the search, and once with the slower clock. */
    CU_ASSERT(fake.loads == 2 && fake.solver.usage.transients == result.transients);
    spot_text_free(&bands);
    spot_text_free(&failure);
    free(result.bands);
    spot_catalog_free(&catalog);
}

TEST_MAIN(TEST(bands_end_where_the_solver_says))
