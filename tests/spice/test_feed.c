/* Sources that are fed to ngspice, against the same as PWL lines. */
#include "injector/spice/feed.h"
#include "injector/spice/ngspice_solver.h"
#include "tests/support/harness.h"

#include <math.h>

enum { PERIOD = 1000000, EDGE = 30000, FEW = SPOT_LONGEST_PWL / 4 - 1, MANY = 2 * FEW };

/* Pulses of uneven height and length into an RC, with steps that would stride over them. */
static SpotWaves run_pulses(SpotTicks count) {
    SpotNetwork network = spot_network_new(NULL);
    spot_network_source(&network, SPOT_NODE(SUPPLY), 0.25);
    for (SpotTicks i = 1; i <= count; i++) {
        SpotTicks fall = i * PERIOD + EDGE * (2 + i % 7);
        double high = 1 + 0.125 * (double)(i % 3);
        const SpotSourcePoint points[] = {
            {i * PERIOD, 0.25}, {i * PERIOD + EDGE, high}, {fall, high}, {fall + EDGE, 0.25}};
        for (size_t k = 0; k < SPOT_COUNT(points); k++) {
            SPOT_PUSH(network.sources[0].points, network.sources[0].point_count, points[k]);
        }
    }
    SpotNodeRole out = {.kind = SPOT_NODE_CUT};
    spot_network_passive(&network, SPOT_PART_RESISTOR, SPOT_NODE(SUPPLY), out, 1e4);
    spot_network_passive(&network, SPOT_PART_CAPACITOR, out, SPOT_NODE(GROUND), 3e-14);
    SpotFeed feed = spot_feed_new(&network);
    CU_ASSERT_EQUAL(feed.source_count, count == MANY);
    spot_feed_free(&feed);

    SpotProbe probe = {spot_network_node(&network, out), false};
    SpotAnalysis analysis = {.stop = (SpotTicks)(MANY + 1) * PERIOD,
                             .step_seconds = 2e-11,
                             .longest_step_seconds = 4e-10,
                             .probes = &probe,
                             .probe_count = 1};
    SpotSolver *solver = spot_ngspice_solver_new(0);
    SpotError error = {0};
    SpotWaves waves = {0};
    SpotStatus status = SPOT_FAILED;
    REQUIRE_OK(solver->load(solver, &network, &analysis, &error), &error);
    REQUIRE_OK(solver->run(solver, &(SpotRunValues){1, NULL}, 1, &waves, &status, &error), &error);
    REQUIRE_OK(status, &error);
    CU_ASSERT_EQUAL(solver->usage.failures, 0);
    spot_solver_free(&solver);
    spot_network_free(&network);
    return waves;
}

static void a_fed_source_gives_the_steps_and_voltages_of_a_pwl(void) {
    SpotWaves plain = run_pulses(FEW);
    SpotWaves fed = run_pulses(MANY);
    size_t compared = 0;
    double worst_volts = 0;
    double highest_volts = 0;
    for (; plain.seconds[compared] < spot_ticks_seconds((SpotTicks)FEW * PERIOD); compared++) {
        double volts = spot_waves_at(&fed, fed.volts, plain.seconds[compared]);
        worst_volts = fmax(worst_volts, fabs(volts - plain.volts[compared]));
        highest_volts = fmax(highest_volts, volts);
    }
    CU_ASSERT(compared > (size_t)4 * FEW && highest_volts > 0.6);
    CU_ASSERT(worst_volts < 1e-6);
    spot_waves_free(&plain);
    spot_waves_free(&fed);
}

TEST_MAIN(TEST(a_fed_source_gives_the_steps_and_voltages_of_a_pwl))
