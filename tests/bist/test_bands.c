/* Defect bands under the self-test: the seen run against the plain one, on random behaviour. */
#include "base/random.h"
#include "fp_db/behaviour/plan.h"
#include "march/bist/bands.h"
#include "tests/support/harness.h"
#include "tests/support/made_up_defect.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_BANDS = 70, KEPT_CYCLES = 64 };

/* Spoils one of the values that the experiment observes, or the whole simulation. */
static void spoil(SpotOutcome *outcome, SpotRandom *random) {
    if (spot_random_below(random, 12) == 0) {
        *outcome = spot_outcome_blank(true);
        return;
    }
    for (int tries = 0; tries < 20; tries++) {
        size_t which = spot_random_below(random, (size_t)2 * SPOT_BENCH_CELLS);
        uint8_t *value = which < SPOT_BENCH_CELLS ? &outcome->final[which]
                                                  : &outcome->reads[which / 2 % 2][which % 2];
        if (*value != SPOT_NONE) {
            *value = spot_random_below(random, 3) ? !*value : SPOT_UNKNOWN;
            return;
        }
    }
}

/* Band k is scale point k, and from half of its experiments to one in 32 go wrong. */
static SpotResponse draw_response(const SpotPorts *ports, const SpotFootprint *footprint,
                                  int band_count, SpotRandom *random) {
    SpotResponse response = {0};
    SpotExperiment *experiments = spot_experiments_list(ports, footprint, 1, &response.planned);
    response.behaviour =
        (SpotBehaviour){spot_alloc(response.planned, sizeof(SpotResult)), response.planned};
    for (size_t i = 0; i < response.planned; i++) {
        response.behaviour.results[i].experiment = experiments[i];
        for (int point = 0; point < band_count; point++) {
            SpotOutcome outcome = spot_experiment_expected(ports, &experiments[i]);
            if (spot_random_below(random, (size_t)2 << point % 5) == 0) {
                spoil(&outcome, random);
            }
            spot_result_extend(&response.behaviour.results[i], point, &outcome);
        }
    }
    free(experiments);
    return response;
}

static void compare(const SpotBist *bist, SpotFootprint footprint, int band_count,
                    SpotRandom *random, size_t *seen) {
    SpotCatalogDefect defect = {.footprint = footprint};
    SpotCatalog catalog = {.ports = made_up_ports(2),
                           .depth = 1,
                           .corners = &(SpotCatalogCorner){0},
                           .corner_count = 1,
                           .defects = &defect,
                           .defect_count = 1,
                           .params = {{[SPOT_MIN_OHMS] = 1, [SPOT_MAX_OHMS] = 1e11}}};
    SpotResponse response = draw_response(&catalog.ports, &footprint, band_count, random);
    SpotDefectBand bands[MAX_BANDS];
    for (int point = 0; point < band_count; point++) {
        bands[point] = (SpotDefectBand){&response, point, point, true};
    }
    SpotVerdict *fast = spot_bist_band_verdicts(bist, &catalog, bands, (size_t)band_count, false);
    SpotVerdict *plain = spot_bist_band_verdicts(bist, &catalog, bands, (size_t)band_count, true);
    for (int i = 0; i < band_count; i++) {
        CHECK_TEXT(spot_verdict_names[fast[i]], spot_verdict_names[plain[i]]);
        seen[plain[i]]++;
    }
    free(fast);
    free(plain);
    spot_behaviour_free(&response.behaviour);
}

static void the_lookahead_changes_no_verdict(void) {
    static const SpotFootprint footprints[] = {
        {.cells = 1},
        {.cells = 1, .floats = true},
        {.cells = 1, .named_ports = 1},
        {.cells = 3},
        {.cells = 9},
        {.cells = 1, .bit_ports = {1}, .named_ports = 1},
        {.bit_ports = {1, 2}, .named_ports = 3},
        {.word_ports = {1}, .named_ports = 1},
    };
    SpotBist bist = spot_bist_new(4, 4, SPOT_PART_ALL);
    SpotRandom random = {5};
    size_t seen[SPOT_VERDICT_COUNT] = {0};
    compare(&bist, footprints[0], 15, &random, seen);
    /* The plain run is slow, so from here on most of the array test is cut out. */
    SpotBist tail = spot_bist_decoder_tests(&bist);
    memmove(bist.cycles + KEPT_CYCLES, tail.cycles, tail.count * sizeof *tail.cycles);
    bist.count = KEPT_CYCLES + tail.count;
    for (size_t i = 0; i < SPOT_COUNT(footprints); i++) {
        compare(&bist, footprints[i], i < 2 ? MAX_BANDS : 15, &random, seen);
    }
    for (size_t verdict = 0; verdict < SPOT_VERDICT_COUNT; verdict++) {
        CU_ASSERT(seen[verdict] > 0);
    }
    spot_bist_free(&bist);
}

TEST_MAIN(TEST(the_lookahead_changes_no_verdict))
