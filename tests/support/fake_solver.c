#include "tests/support/fake_solver.h"

#include "injector/inject/inject.h"
#include "tests/support/cell_loading.h"

#include <math.h>

enum { POINTS = 401 };

static SpotStatus load(SpotSolver *solver, const SpotNetwork *network, const SpotAnalysis *analysis,
                       SpotError *error) {
    (void)error;
    TestFakeSolver *fake = (TestFakeSolver *)solver;
    fake->network = network;
    fake->analysis = analysis;
    fake->loads++;
    return SPOT_OK;
}

static SpotStatus run(SpotSolver *solver, const SpotRunValues *values, size_t count,
                      SpotWaves *waves, SpotStatus *statuses, SpotError *error) {
    const TestFakeSolver *fake = (TestFakeSolver *)solver;
    const SpotAnalysis *analysis = fake->analysis;
    for (size_t n = 0; n < count; n++) {
        waves[n] = spot_waves_new(analysis->probe_count, POINTS);
        statuses[n] = SPOT_OK;
        for (size_t i = 0; i < analysis->probe_count * POINTS; i++) {
            double seconds =
                spot_ticks_seconds(analysis->stop) * (double)(i % POINTS) / (POINTS - 1);
            waves[n].seconds[i % POINTS] = seconds;
            waves[n].volts[i] =
                fake->rule(fake, fake->network->nodes[analysis->probes[i / POINTS].node],
                           values[n].defect_ohms, seconds);
            statuses[n] = isnan(waves[n].volts[i]) ? SPOT_UNRESOLVED : statuses[n];
        }
        if (statuses[n] != SPOT_OK) {
            spot_waves_free(&waves[n]);
            spot_error_set(error, "the rule has no answer");
        }
        solver->usage.transients++;
    }
    return SPOT_OK;
}

TestFakeSolver test_fake_solver(double (*rule)(const TestFakeSolver *, SpotNodeRole, double,
                                               double)) {
    return (TestFakeSolver){.solver = {.load = load, .run = run}, .rule = rule};
}

double test_source_volts(const SpotNetwork *network, SpotNodeRole role, double seconds) {
    for (size_t i = 0; i < network->source_count; i++) {
        const SpotNetworkSource *source = &network->sources[i];
        if (!spot_node_equal(network->nodes[source->node], role)) {
            continue;
        }
        for (const SpotSourcePoint *to = source->points + 1;
             to < source->points + source->point_count; to++) {
            double left = spot_ticks_seconds(to->time) - seconds;
            if (left > 0) {
                return to->volts + (to[-1].volts - to->volts) * left /
                                       spot_ticks_seconds(to->time - to[-1].time);
            }
        }
        return source->points[source->point_count - 1].volts;
    }
    return NAN;
}

SpotCatalog test_bench_catalog(void) {
    const SpotCell *cell = test_cell_load("six", "")->cell;
    SpotCatalog catalog = {.ports = spot_cell_ports(cell),
                           .depth = 1,
                           .params.value = {[SPOT_COLUMN_HEIGHT] = 100,
                                            [SPOT_BIT_LINE_FARADS] = 30e-15,
                                            [SPOT_WORD_LINE_FARADS] = 20e-15,
                                            [SPOT_PRECHARGE_OHMS] = 800,
                                            [SPOT_LOAD_OHMS] = INFINITY,
                                            [SPOT_WRITE_DRIVER_OHMS] = 400,
                                            [SPOT_WORD_DRIVER_OHMS] = 500,
                                            [SPOT_EDGE_SECONDS] = 20e-12,
                                            [SPOT_PULSE_SECONDS] = 300e-12,
                                            [SPOT_PRECHARGE_SECONDS] = 200e-12,
                                            [SPOT_HOLD_SECONDS] = 1e-3,
                                            [SPOT_SENSE_MARGIN_VOLTS] = 0.05,
                                            [SPOT_STATE_MARGIN] = 0.2,
                                            [SPOT_MIN_OHMS] = 1,
                                            [SPOT_MAX_OHMS] = 1e11,
                                            [SPOT_STEP_SECONDS] = 10e-12,
                                            [SPOT_TOLERANCE] = 1e-3}};
    SpotCatalogCorner corner = {.name = spot_strdup("nominal"), .vdd_volts = 1, .celsius = 27};
    SpotError error = {0};
    REQUIRE_OK(spot_cell_network(cell, &corner.cell, &error), &error);
    SPOT_PUSH(catalog.corners, catalog.corner_count, corner);
    return catalog;
}
