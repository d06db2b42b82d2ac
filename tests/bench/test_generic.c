/* The networks that the generic bench builds. */
#include "tests/support/fake_solver.h"
#include "tests/support/harness.h"

#include <math.h>

static const SpotExperiment write_1 = {
    .cells = 1, .observed = 1, .depth = 1, .cycles = {{{{.active = 1, .drives = 1, .data = 1}}}}};

static double periphery_farads(const SpotNetwork *network, SpotNodeRole role) {
    double farads = 0;
    for (size_t i = 0; i < network->device_count; i++) {
        const SpotNetworkDevice *device = &network->devices[i];
        if (device->cell == 0 && device->kind == SPOT_PART_CAPACITOR &&
            spot_node_equal(network->nodes[device->pins[0].node], role)) {
            farads += device->value;
        }
    }
    return farads;
}

/* The node that a write's control pulls to ground. */
static SpotNodeName pulled_low(const SpotNetwork *network) {
    for (size_t i = 0; i < network->switch_count; i++) {
        const SpotNetworkSwitch *item = &network->switches[i];
        if (network->nodes[item->control].kind == SPOT_NODE_WRITE && item->rail_volts == 0) {
            return spot_node_name(network->nodes[item->node]);
        }
    }
    return (SpotNodeName){"none"};
}

static void a_write_opens_its_row_and_pulls_one_line(void) {
    SpotCatalog catalog = test_bench_catalog();
    SpotBench bench = spot_bench_good(&catalog, 0);
    SpotTransient transient = spot_bench_transient(&bench, &write_1, true);
    static const double levels[][3] = {
        {100e-12, 0, 1}, {210e-12, 0.5, 0.5}, {500e-12, 1, 0}, {520e-12, 0, 0}, {540e-12, 0, 1}};
    for (size_t i = 0; i < SPOT_COUNT(levels); i++) {
        CU_ASSERT_DOUBLE_EQUAL(
            test_source_volts(&transient.network, SPOT_NODE(WORD_INPUT), levels[i][0]),
            levels[i][1], 1e-9);
        CU_ASSERT_DOUBLE_EQUAL(
            test_source_volts(&transient.network, SPOT_NODE(PRECHARGE), levels[i][0]), levels[i][2],
            1e-9);
    }
    CHECK_TEXT(pulled_low(&transient.network).text, "blb_a1");
    CU_ASSERT_DOUBLE_EQUAL(transient.last_sense_seconds, 500e-12, 1e-18);
    CU_ASSERT_DOUBLE_EQUAL(transient.final_seconds, 1080e-12, 1e-18);
    CU_ASSERT(!spot_network_has_defect(&transient.network) && !transient.analysis.holds);
    spot_transient_free(&transient);
    spot_catalog_free(&catalog);
}

static void cells_share_the_kit_and_a_capacitor_stands_for_an_absent_one(void) {
    SpotCatalog catalog = test_bench_catalog();
    SpotBench bench = spot_bench_good(&catalog, 0);
    for (int fast = 0; fast < 2; fast++) {
        SpotTransient transient = spot_bench_transient(&bench, &write_1, fast);
        unsigned seen[SPOT_BENCH_CELLS + 1] = {0};
        for (size_t i = 0; i < transient.network.device_count; i++) {
            seen[transient.network.devices[i].cell] |= 1U
                                                       << transient.network.devices[i].transistor;
        }
        CU_ASSERT(seen[1] >> 1 == 0x3f && seen[4] == (fast ? 0 : seen[1]));
        CU_ASSERT_PTR_EQUAL(transient.network.models, catalog.corners[0].cell.models);
        CU_ASSERT_DOUBLE_EQUAL(periphery_farads(&transient.network, spot_node_bit_line(0, 0, 0)),
                               fast ? 30.1e-15 : 30e-15, 1e-21);
        spot_transient_free(&transient);
    }
    spot_catalog_free(&catalog);
}

static void an_open_parts_the_write_driver_from_its_line(void) {
    SpotCatalog catalog = test_bench_catalog();
    SpotBench bench = spot_bench_good(&catalog, 0);
    SpotInjectedDefect open = {.cut = SPOT_CUT_WRITE_SIDE,
                               .ends = {spot_node_bit_line(0, 0, 1), SPOT_NODE(CUT)}};
    bench.injection = &open;
    SpotTransient transient = spot_bench_transient(&bench, &write_1, false);
    CHECK_TEXT(pulled_low(&transient.network).text, "cut");
    CU_ASSERT_DOUBLE_EQUAL(periphery_farads(&transient.network, open.ends[0]), 27e-15, 1e-21);
    CU_ASSERT_DOUBLE_EQUAL(periphery_farads(&transient.network, open.ends[1]), 3e-15, 1e-21);
    CU_ASSERT(spot_transient_values(&transient, 0).defect_ohms > 0);
    CU_ASSERT(isfinite(spot_transient_values(&transient, INFINITY).defect_ohms));
    spot_transient_free(&transient);
    spot_catalog_free(&catalog);
}

static void a_hold_has_no_access_and_long_steps(void) {
    SpotCatalog catalog = test_bench_catalog();
    SpotBench bench = spot_bench_good(&catalog, 0);
    SpotTransient transient = spot_bench_transient(&bench, &(SpotExperiment){.cells = 1}, true);
    CU_ASSERT(transient.analysis.holds && transient.analysis.window_count == 0);
    CU_ASSERT_DOUBLE_EQUAL(transient.analysis.longest_step_seconds, 50e-6, 1e-12);
    CU_ASSERT(transient.last_sense_seconds == 0 && transient.final_seconds > 1e-3);
    CU_ASSERT_EQUAL(transient.network.source_count, 1);
    spot_transient_free(&transient);
    spot_catalog_free(&catalog);
}

static void a_long_hold_is_paced_until_it_is_judged(void) {
    SpotCatalog catalog = test_bench_catalog();
    SpotBench bench = spot_bench_good(&catalog, 0);
    SpotExperiment lead = write_1;
    lead.sequel = SPOT_SEQUEL_HOLD;
    SpotTransient transient = spot_bench_transient(&bench, &lead, true);
    const SpotNetworkSource *supply = transient.network.sources;
    CU_ASSERT(spot_ticks_seconds(transient.analysis.stop) > 1);
    CU_ASSERT_DOUBLE_EQUAL(transient.final_seconds, transient.sense_seconds[0] + 1e-3, 1e-14);
    for (size_t i = 1; i < supply->point_count; i++) {
        CU_ASSERT(spot_ticks_seconds(supply->points[i].time - supply->points[i - 1].time) < 51e-6);
        CU_ASSERT(supply->points[i].volts == supply->points[0].volts);
    }
    CU_ASSERT_DOUBLE_EQUAL(spot_ticks_seconds(supply->points[supply->point_count - 1].time),
                           transient.final_seconds, 1e-14);
    spot_transient_free(&transient);
    spot_catalog_free(&catalog);
}

TEST_MAIN(TEST(a_write_opens_its_row_and_pulls_one_line),
          TEST(cells_share_the_kit_and_a_capacitor_stands_for_an_absent_one),
          TEST(an_open_parts_the_write_driver_from_its_line),
          TEST(a_hold_has_no_access_and_long_steps), TEST(a_long_hold_is_paced_until_it_is_judged))
