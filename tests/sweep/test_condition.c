/* Ill-conditioned boundaries, on a made-up cell whose outcome goes to and fro. */
#include "injector/sweep/condition.h"
#include "tests/support/harness.h"

#include <string.h>

enum { LAST = 100, FAILS = 255 };

/* The cell's value at each point. */
typedef struct {
    uint8_t values[LAST + 1];
} Truth;

static SpotOutcome outcome_of(uint8_t value) {
    SpotOutcome outcome = spot_outcome_blank(value == FAILS);
    outcome.final[0] = value == FAILS ? SPOT_NONE : value;
    return outcome;
}

static SpotStatus probe(void *context, SpotSample *samples, size_t count, SpotError *error) {
    (void)error;
    const Truth *truth = context;
    for (SpotSample *sample = samples; sample < samples + count; sample++) {
        REQUIRE(sample->point >= 0 && sample->point <= LAST);
        sample->outcome = outcome_of(truth->values[sample->point]);
    }
    return SPOT_OK;
}

static Truth step_at(int edge) {
    Truth truth;
    for (int point = 0; point <= LAST; point++) {
        truth.values[point] = point >= edge;
    }
    return truth;
}

/* Where the boundary ends up that a search has found at `found`. */
static int settled(Truth truth, int found, bool is_marked) {
    SpotBand bands[] = {{0, found - 1, outcome_of(truth.values[found - 1]), false},
                        {found, LAST, outcome_of(truth.values[found]), is_marked}};
    SpotResult result = {.bands = bands, .band_count = SPOT_COUNT(bands)};
    SpotError error = {0};
    REQUIRE_OK(spot_search_settle(&(SpotSearch){{-1, LAST}, 0, probe, &truth}, &result, &error),
               &error);
    CU_ASSERT_EQUAL(bands[0].last + 1, bands[1].first);
    CU_ASSERT(result.transients <= (is_marked ? 6 : 0));
    return bands[1].first;
}

static bool is_crossing(const Truth *truth, int point) {
    return truth->values[point - 1] == 0 && truth->values[point] == 1;
}

/* Every pattern of eight uncertain points, at every place. */
static void searches_that_stop_at_different_crossings_end_at_the_same(void) {
    enum { WIDTH = 8 };
    size_t wrong = 0;
    for (int start = 1; start + WIDTH <= LAST; start++) {
        for (unsigned pattern = 0; pattern < 1U << WIDTH; pattern++) {
            Truth truth = step_at(start);
            for (int i = 0; i < WIDTH; i++) {
                truth.values[start + i] = pattern >> i & 1;
            }
            int agreed = 0;
            for (int found = start; found <= start + WIDTH; found++) {
                if (is_crossing(&truth, found)) {
                    int place = settled(truth, found, true);
                    agreed = agreed ? agreed : place;
                    wrong += place != agreed || !is_crossing(&truth, place);
                }
            }
        }
    }
    CU_ASSERT_EQUAL(wrong, 0);
}

static void a_boundary_stays_if_it_is_unmarked_or_the_bisection_fails(void) {
    Truth truth = step_at(50);
    truth.values[52] = 0;
    CU_ASSERT_EQUAL(settled(truth, 50, true), 53);
    CU_ASSERT_EQUAL(settled(truth, 50, false), 50);
    truth.values[56] = SPOT_UNKNOWN;
    CU_ASSERT_EQUAL(settled(truth, 50, true), 50);
    truth = step_at(98);
    truth.values[50] = 1;
    CU_ASSERT_EQUAL(settled(truth, 50, true), 50);
}

static void a_failed_point_is_never_given_an_outcome(void) {
    Truth truth = step_at(53);
    memset(truth.values + 53, FAILS, LAST + 1 - 53);
    truth.values[50] = FAILS;
    CU_ASSERT_EQUAL(settled(truth, 50, true), 50);
}

TEST_MAIN(TEST(a_failed_point_is_never_given_an_outcome),
          TEST(searches_that_stop_at_different_crossings_end_at_the_same),
          TEST(a_boundary_stays_if_it_is_unmarked_or_the_bisection_fails))
