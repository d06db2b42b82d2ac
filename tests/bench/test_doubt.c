/* Which courses of a written cell call for a second, tighter run. */
#include "fp_db/behaviour/history.h"
#include "injector/bench/doubt.h"
#include "tests/support/fake_solver.h"
#include "tests/support/harness.h"

static const SpotExperiment write_1 = {
    .cells = 1, .observed = 1, .depth = 1, .cycles = {{{{.active = 1, .drives = 1, .data = 1}}}}};

/* C1's signal, some time after a cycle is sensed. */
typedef struct {
    double seconds, volts;
} Point;

enum { POINTS = 4 };

static bool is_doubtful(SpotExperiment experiment, size_t cycle, const Point points[POINTS]) {
    SpotCatalog catalog = test_bench_catalog();
    SpotBench bench = spot_bench_good(&catalog, 0);
    bench.footprint.cells = 1;
    SpotTransient transient = spot_bench_transient(&bench, &experiment, true);
    SpotWaves waves = spot_waves_new(2, POINTS + 2);
    waves.final_seconds = transient.final_seconds;
    for (size_t side = 0; side < 2; side++) {
        waves.roles[side] = spot_node_storage(0, side);
    }
    waves.volts[0] = -1;
    for (size_t i = 0; i < POINTS; i++) {
        waves.seconds[i + 1] = transient.sense_seconds[cycle] + points[i].seconds;
        waves.volts[i + 1] = waves.volts[i + 2] = points[i].volts;
    }
    waves.seconds[POINTS + 1] = spot_ticks_seconds(transient.analysis.stop);
    SpotCourse course = spot_bench_course(&bench, &experiment, &transient);
    SpotReading reading = spot_course_read(&course, &waves);
    bool is = spot_course_is_doubtful(&course, &waves, &reading);
    spot_waves_free(&waves);
    spot_transient_free(&transient);
    spot_catalog_free(&catalog);
    return is;
}

static void a_write_that_falls_back_late_counts_at_the_end_of_its_burst(void) {
    static const Point late[] = {{-1e-11, -1}, {0, 0.05}, {150e-12, 0.05}, {151e-12, -1}};
    static const Point soon[] = {{-1e-11, -1}, {0, 0.05}, {1e-12, 0.05}, {2e-12, -1}};
    static const Point holds[] = {{-1e-11, -1}, {0, -0.05}, {150e-12, -0.05}, {151e-12, 1}};
    SpotExperiment burst = spot_experiment_burst(&write_1);
    for (size_t cycle = 0; cycle < SPOT_BURST_CYCLES; cycle++) {
        CU_ASSERT_EQUAL(is_doubtful(burst, cycle, late), cycle >= SPOT_BURST_CYCLES - 3);
        CU_ASSERT_FALSE(is_doubtful(burst, cycle, soon));
        CU_ASSERT_FALSE(is_doubtful(burst, cycle, holds));
    }
}

static void a_written_cell_that_sags_and_holds_is_doubtful(void) {
    static const Point firm[] = {{0, 0.5}, {1e-9, 0.7}, {1e-6, 1}, {1e-5, 0.95}};
    static const Point sags[] = {{0, 0.5}, {1e-9, 0.7}, {1e-6, 0.5}, {1e-5, 1}};
    static const Point flips[] = {{0, 0.5}, {1e-9, 0.7}, {1e-6, 0.5}, {1e-5, -1}};
    static const Point stuck[] = {{0, 0.1}, {1e-9, 0.1}, {1e-6, 0.1}, {1e-5, 0.1}};
    SpotExperiment held = write_1;
    held.sequel = SPOT_SEQUEL_HOLD;
    CU_ASSERT_FALSE(is_doubtful(held, 0, firm));
    CU_ASSERT(is_doubtful(held, 0, sags));
    CU_ASSERT_FALSE(is_doubtful(held, 0, flips));
    CU_ASSERT(is_doubtful(held, 0, stuck));
}

TEST_MAIN(TEST(a_write_that_falls_back_late_counts_at_the_end_of_its_burst),
          TEST(a_written_cell_that_sags_and_holds_is_doubtful))
