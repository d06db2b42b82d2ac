#include "injector/mismatch/draw.h"
#include "injector/mismatch/twins.h"
#include "report/mismatch/statistics.h"
#include "tests/support/harness.h"

#include <math.h>
#include <stdlib.h>

/* Two gates of 0.5 by 0.08 µm, twice over, in a kit that is scaled to microns. */
static void thresholds_follow_pelgrom(void) {
    enum { DRAWS = 20000 };
    char names[][6] = {"w", "l", "m", "scale"};
    SpotNetworkParameter sizes[] = {{.name = names[0], .number = 0.5},
                                    {.name = names[1], .number = 0.08},
                                    {.name = names[2], .number = 2},
                                    {.name = names[3], .number = 1e-6}};
    SpotNetworkDevice devices[] = {
        {.kind = SPOT_PART_NMOS, .parameters = {sizes, 3}, .cell = 1, .element = 2},
        {.kind = SPOT_PART_NMOS, .parameters = {sizes, 3}, .cell = 2, .element = 1},
        {.kind = SPOT_PART_PMOS, .parameters = {sizes, 3}, .element = 1},
        {.kind = SPOT_PART_CAPACITOR, .cell = 1, .element = 3}};
    SpotNetworkModel model = {0};
    SpotNetwork network = {.models = &model,
                           .model_count = 1,
                           .options = {sizes + 3, 1},
                           .devices = devices,
                           .device_count = SPOT_COUNT(devices)};
    double sigma = 0.004 / sqrt(0.08);
    double mean = 0;
    double variance = 0;
    double correlation = 0;
    double tails = 0;
    for (size_t i = 0; i < DRAWS; i++) {
        double shifts[SPOT_COUNT(devices)];
        spot_draw_thresholds((SpotDraw){1, i, 0.004}, &network, shifts);
        REQUIRE(shifts[2] == 0 && shifts[3] == 0);
        mean += shifts[0] / sigma / DRAWS;
        variance += pow(shifts[0] / sigma, 2) / DRAWS;
        correlation += shifts[0] * shifts[1] / (sigma * sigma) / DRAWS;
        tails += fabs(shifts[0]) > 1.96 * sigma ? 1.0 / DRAWS : 0;
    }
    CU_ASSERT_DOUBLE_EQUAL(mean, 0, 0.03);
    CU_ASSERT_DOUBLE_EQUAL(variance, 1, 0.04);
    CU_ASSERT_DOUBLE_EQUAL(correlation, 0, 0.03);
    CU_ASSERT_DOUBLE_EQUAL(tails, 0.05, 0.006);
}

static void every_order_of_twin_ports_is_tried(void) {
    SpotPorts ports = {.count = 4, .port[3].twin = 3};
    SpotExperiment experiment = {.depth = 1,
                                 .cycles[0].port = {{.active = 1, .drives = 1}, {.active = 1}}};
    size_t count = 0;
    free(spot_experiment_twins(&ports, 0, &experiment, &count));
    CU_ASSERT_EQUAL(count, 6);
    free(spot_experiment_twins(&ports, 1, &experiment, &count));
    CU_ASSERT_EQUAL(count, 2);
    CU_ASSERT_EQUAL(spot_experiment_ports_at_once(&experiment), 2);
}

/* Onsets of 1 Ω to 100 Ω, with a good cell that fails beside each. The first `faultless` have none.
 */
static SpotEstimate percentile_of(const char *kind, size_t faultless, double share) {
    SpotCatalogDefect defect = {.kind = spot_strdup(kind)};
    SpotCatalog catalog = {.params = {{[SPOT_MIN_OHMS] = 1, [SPOT_MAX_OHMS] = 1e11}},
                           .defects = &defect};
    SpotResponse response = {0};
    for (size_t i = 100; i > 0; i--) {
        SPOT_PUSH(response.spread.samples, response.spread.sample_count,
                  (SpotMismatchSample){SPOT_CELLS_WORK, {i > faultless ? (double)i : NAN}});
        SPOT_PUSH(response.spread.samples, response.spread.sample_count,
                  (SpotMismatchSample){SPOT_CELLS_FAIL, {0}});
    }
    SpotEstimate estimate =
        spot_spread_percentile(&catalog, &response, SPOT_ONSET_SINGLE_PORT, share);
    spot_spread_free(&response.spread);
    free(defect.kind);
    return estimate;
}

/* Tables of the sign test put the median of 100 between the 40th and the 61st. */
static void percentiles_have_intervals_of_ranks(void) {
    SpotEstimate median = percentile_of("open", 0, 0.5);
    CU_ASSERT(median.value == 50 && median.low == 40 && median.high == 61);
    CU_ASSERT_EQUAL(percentile_of("open", 0, 0.05).value, 5);
    CU_ASSERT(isnan(percentile_of("open", 0, 0.01).low) &&
              isnan(percentile_of("open", 0, 0.99).high));
    CU_ASSERT(percentile_of("open", 10, 0.5).value == 60 &&
              isnan(percentile_of("open", 10, 0.95).value));
    CU_ASSERT(percentile_of("short", 10, 0.5).value == 50 &&
              isnan(percentile_of("short", 10, 0.05).value));
}

static void shares_have_wilson_intervals(void) {
    SpotEstimate share = spot_share_estimate(50, 100);
    CU_ASSERT_DOUBLE_EQUAL(share.low, 0.4038, 1e-4);
    CU_ASSERT_DOUBLE_EQUAL(share.high, 0.5962, 1e-4);
    CU_ASSERT_DOUBLE_EQUAL(spot_share_estimate(0, 10).high, 0.2775, 1e-4);
    CU_ASSERT(isnan(spot_share_estimate(0, 0).value));
}

TEST_MAIN(TEST(thresholds_follow_pelgrom), TEST(every_order_of_twin_ports_is_tried),
          TEST(percentiles_have_intervals_of_ranks), TEST(shares_have_wilson_intervals))
