/* The searches on made-up cells, against the truth at every scale point. */
#include "base/random.h"
#include "injector/sweep/confirm.h"
#include "injector/sweep/screen.h"
#include "injector/sweep/twin.h"
#include "tests/support/harness.h"

#include <math.h>
#include <stdlib.h>

enum { LAST = 11 * SPOT_POINTS_PER_DECADE + 2, CENTRE = 925, MAX_EDGES = 4 };

/* The outcome changes at each edge. One feature moves by `swing` within `spread` of `middle`. */
typedef struct {
    int edges[MAX_EDGES];
    size_t edge_count;
    bool is_island; /* the outcome is the same below the first edge and from the last one on */
    double middle, spread, swing;
    int fails_from, fails_to;
    int turns_at; /* below this point, a weak read is negative */
    SpotSequel sequel;
} Truth;

static SpotOutcome outcome_at(const Truth *truth, int point) {
    size_t band = 0;
    while (band < truth->edge_count && point >= truth->edges[band]) {
        band++;
    }
    band = truth->is_island && band == truth->edge_count ? 0 : band;
    SpotOutcome outcome = spot_outcome_blank(point >= truth->fails_from && point < truth->fails_to);
    if (!outcome.unresolved) {
        outcome.final[0] = (uint8_t)(band % 3);
        outcome.final[1] = (uint8_t)(band / 3);
    }
    return outcome;
}

static SpotStatus probe(void *context, SpotSample *samples, size_t count, SpotError *error) {
    (void)error;
    const Truth *truth = context;
    for (SpotSample *sample = samples; sample < samples + count; sample++) {
        REQUIRE(sample->point >= 0 && sample->point <= LAST);
        sample->outcome = outcome_at(truth, sample->point);
        sample->clearance = 1;
        sample->negative_peaks[1] = sample->point < truth->turns_at;
        if (truth->swing != 0) {
            sample->features[0] =
                truth->swing / 2 * tanh(2 * (sample->point - truth->middle) / truth->spread);
        }
    }
    return SPOT_OK;
}

/* `hints` is NULL for an experiment without siblings. */
static SpotResult search(Truth truth, SpotSweepHints *hints) {
    SpotSearch setup = {{-1, LAST}, CENTRE, probe, &truth};
    SpotResult result = {0};
    SpotError error = {0};
    SpotSweepHints none = {0};
    REQUIRE_OK(spot_search_adaptive(&setup, hints ? hints : &none, &result, &error), &error);
    spot_hints_free(&none);
    return result;
}

/* Returns the number of probes, and frees the bands. */
static size_t check_result(Truth truth, SpotResult result) {
    int wrong = 0;
    for (int point = 0; point <= LAST; point++) {
        SpotOutcome outcome = outcome_at(&truth, point);
        wrong += !spot_outcome_equal(&outcome, spot_result_at(&result, point));
    }
    CU_ASSERT_EQUAL(wrong, 0);
    free(result.bands);
    return result.transients;
}

static size_t check_exact(Truth truth, SpotSweepHints *hints) {
    return check_result(truth, search(truth, hints));
}

static SpotTrail screen_of(Truth screened) {
    SpotTrail screen;
    SpotError error = {0};
    REQUIRE_OK(
        spot_search_screen(&(SpotSearch){{-1, LAST}, CENTRE, probe, &screened}, &screen, &error),
        &error);
    return screen;
}

/* ngspice shows `truth`. Returns the number of its probes, and frees the screen. */
static size_t check_screen(SpotTrail screen, Truth truth) {
    SpotConfirmations earlier = {0};
    SpotResult result = {.experiment.sequel = (uint8_t)truth.sequel};
    SpotError error = {0};
    REQUIRE_OK(spot_search_confirm(&(SpotSearch){{-1, LAST}, CENTRE, probe, &truth}, &screen, 0,
                                   &earlier, &result, &error),
               &error);
    free(screen.samples);
    spot_confirmations_free(&earlier);
    return check_result(truth, result);
}

static size_t check_confirmed(Truth screened, Truth truth) {
    return check_screen(screen_of(screened), truth);
}

static void a_band_behind_the_second_closest_call_is_found(void) {
    SpotTrail screen = screen_of((Truth){0});
    REQUIRE(screen.count > 5);
    screen.samples[2].clearance = 0.002;
    screen.samples[4].clearance = 0.005;
    int point = screen.samples[4].point;
    check_screen(screen, (Truth){{point - 20, point + 20}, 2, .is_island = true});
}

static void a_right_screen_takes_two_probes_a_boundary(void) {
    Truth truth = {{700, 1003, 2200}, 3, .swing = 0};
    CU_ASSERT_EQUAL(check_confirmed(truth, truth), 6);
    CU_ASSERT_EQUAL(check_confirmed((Truth){0}, (Truth){0}), 1);
}

static void a_screen_that_is_off_does_not_vouch_for_the_worst_end(void) {
    check_confirmed((Truth){{700}, 1, .swing = 0}, (Truth){{706, 2000}, 2, .swing = 0});
}

static void a_burst_pays_once_for_a_shift_of_all_its_boundaries(void) {
    Truth screened = {{700, 720, 750, 800}, 4, .swing = 0};
    Truth truth = {{702, 722, 752, 802}, 4, .sequel = SPOT_SEQUEL_BURST};
    CU_ASSERT(check_confirmed(screened, truth) <= 5 + 3 * 3);
    truth.sequel = SPOT_SEQUEL_NONE;
    CU_ASSERT(check_confirmed(screened, truth) > 5 + 3 * 3);
}

static void a_twin_agrees_only_if_its_boundaries_are_within_a_point(void) {
    Truth truth = {{700, 1003}, 2, .swing = 0};
    SpotResult screen = search(truth, NULL);
    for (int shift = -3; shift <= 3; shift++) {
        Truth tables = truth;
        tables.edges[1] += shift;
        bool agrees = false;
        SpotError error = {0};
        REQUIRE_OK(spot_twin_check(&(SpotSearch){{-1, LAST}, CENTRE, probe, &tables},
                                   &(SpotBenchSymmetry){0}, &screen, &agrees, &error),
                   &error);
        CU_ASSERT_EQUAL(agrees, abs(shift) <= 1);
    }
    free(screen.bands);
}

static void the_screen_finds_a_band_too_narrow_for_the_adaptive_search(void) {
    for (int edge = 100; edge < LAST - 100; edge += 13) {
        Truth drifting = {{edge, edge + 30}, 2, true, edge + 15, 120, 1.5, .turns_at = 0};
        Truth jumping = {{edge, edge + 2}, 2, true, edge + 1, 1, 1.2, .turns_at = 0};
        check_confirmed(drifting, drifting);
        check_confirmed(jumping, jumping);
    }
}

static void the_screen_looks_where_a_weak_read_changes_its_sign(void) {
    for (int edge = 100; edge < LAST - 100; edge += 97) {
        Truth truth = {{edge, edge + 1}, 2, true, .turns_at = edge};
        check_confirmed(truth, truth);
    }
}

static void misplaced_and_imagined_boundaries_are_put_right(void) {
    SpotRandom random = {5};
    for (int trial = 0; trial < 300; trial++) {
        Truth truth = {.edge_count = 1 + spot_random_below(&random, MAX_EDGES)};
        Truth screened = truth;
        size_t error = trial % 2 ? 5 : 300;
        int edge = 400 + (int)spot_random_below(&random, 1500);
        int shift = (int)spot_random_below(&random, 2 * error) - (int)error;
        for (size_t i = 0; i < truth.edge_count; i++) {
            truth.edges[i] = edge += 1 + (int)spot_random_below(&random, trial % 3 ? 3 : 40);
            screened.edges[i] = edge + shift;
        }
        check_confirmed(screened, truth);
        check_confirmed(screened, (Truth){0});
        check_confirmed((Truth){0}, truth);
    }
}

static void every_band_between_unequal_outcomes_is_found_whatever_the_hints(void) {
    SpotRandom random = {1};
    SpotSweepHints hints = {0};
    for (int trial = 0; trial < 300; trial++) {
        Truth truth = {.edge_count = 1 + spot_random_below(&random, MAX_EDGES)};
        int edge = (int)spot_random_below(&random, LAST - 40 * MAX_EDGES);
        for (size_t i = 0; i < truth.edge_count; i++) {
            edge += 1 + (int)spot_random_below(&random, trial % 2 ? 3 : 40);
            truth.edges[i] = edge;
        }
        check_exact(truth, &hints);
    }
    check_exact((Truth){{1, LAST}, 2, .swing = 0}, &hints);
    spot_hints_free(&hints);
}

static void a_band_inside_a_passing_range_is_found_where_the_waveforms_change(void) {
    SpotRandom random = {2};
    for (int trial = 0; trial < 200; trial++) {
        int edge = 100 + (int)spot_random_below(&random, LAST - 300);
        /* A third of a decade where they drift, and 8% where they jump. */
        Truth drifting = {{edge, edge + 81}, 2, true, edge + 40, 240, 1, .turns_at = 0};
        Truth jumping = {{edge, edge + 8}, 2, true, edge + 4, 2, 1.2, .turns_at = 0};
        check_exact(drifting, NULL);
        check_exact(jumping, NULL);
    }
}

static void a_defect_that_does_nothing_takes_two_probes(void) {
    CU_ASSERT_EQUAL(check_exact((Truth){0}, NULL), 2);
}

static void a_sibling_boundary_saves_probes(void) {
    SpotSweepHints hints = {0};
    Truth truth = {{1003}, 1, .swing = 0};
    size_t alone = check_exact(truth, &hints);
    CU_ASSERT(2 * check_exact(truth, &hints) <= alone);
    spot_hints_free(&hints);
}

static void an_equivalent_saves_probes_and_keeps_its_band(void) {
    SpotSweepHints hints = {0};
    Truth truth = {{1100, 1181}, 2, true, 1000, 500, 1.9, .turns_at = 0};
    size_t alone = check_exact(truth, &hints);
    truth.swing = -truth.swing;
    CU_ASSERT(2 * check_exact(truth, &hints) <= alone);
    spot_hints_free(&hints);
}

/* The first sibling passes everywhere, and looks the same at both ends of the sweep. */
static void a_sibling_that_differs_between_the_ends_hides_no_band(void) {
    SpotRandom random = {4};
    for (int trial = 0; trial < 200; trial++) {
        SpotSweepHints hints = {0};
        int edge = 500 + (int)spot_random_below(&random, LAST - 1000);
        int away = 10 + (int)spot_random_below(&random, 100);
        check_exact((Truth){.middle = edge + 40 + away, .spread = 240, .swing = 1}, &hints);
        check_exact((Truth){{edge, edge + 81}, 2, true, edge + 40, 240, 1, .turns_at = 0}, &hints);
        spot_hints_free(&hints);
    }
}

static void a_failed_range_is_never_given_an_outcome(void) {
    SpotRandom random = {3};
    for (int trial = 0; trial < 100; trial++) {
        int edge = 400 + (int)spot_random_below(&random, 1800);
        Truth truth = {{edge},
                       1,
                       .fails_from = edge - 1 - (int)spot_random_below(&random, 300),
                       .fails_to = edge + (int)spot_random_below(&random, 300)};
        SpotResult result = search(truth, NULL);
        int wrong = 0;
        for (int point = 0; point <= LAST; point++) {
            SpotOutcome outcome = outcome_at(&truth, point);
            const SpotOutcome *found = spot_result_at(&result, point);
            wrong += !found->unresolved && !spot_outcome_equal(&outcome, found);
        }
        CU_ASSERT_EQUAL(wrong, 0);
        CU_ASSERT(result.transients < 60);
        free(result.bands);
    }
}

static void the_grid_probes_ten_points_a_decade_and_both_ends(void) {
    Truth truth = {{722}, 1, .swing = 0};
    SpotSearch setup = {{-1, LAST}, CENTRE, probe, &truth};
    SpotResult result = {0};
    SpotError error = {0};
    REQUIRE_OK(spot_search_grid(&setup, 24, &result, &error), &error);
    CU_ASSERT_EQUAL(result.transients, 111 + 2);
    REQUIRE(result.band_count == 2);
    CU_ASSERT_EQUAL(result.bands[1].first, 721 + 12);
    CU_ASSERT_EQUAL(result.bands[1].last, LAST);
    free(result.bands);
}

TEST_MAIN(TEST(a_right_screen_takes_two_probes_a_boundary),
          TEST(a_band_behind_the_second_closest_call_is_found),
          TEST(a_screen_that_is_off_does_not_vouch_for_the_worst_end),
          TEST(a_burst_pays_once_for_a_shift_of_all_its_boundaries),
          TEST(a_twin_agrees_only_if_its_boundaries_are_within_a_point),
          TEST(the_screen_finds_a_band_too_narrow_for_the_adaptive_search),
          TEST(the_screen_looks_where_a_weak_read_changes_its_sign),
          TEST(misplaced_and_imagined_boundaries_are_put_right),
          TEST(every_band_between_unequal_outcomes_is_found_whatever_the_hints),
          TEST(a_band_inside_a_passing_range_is_found_where_the_waveforms_change),
          TEST(a_defect_that_does_nothing_takes_two_probes), TEST(a_sibling_boundary_saves_probes),
          TEST(an_equivalent_saves_probes_and_keeps_its_band),
          TEST(a_sibling_that_differs_between_the_ends_hides_no_band),
          TEST(a_failed_range_is_never_given_an_outcome),
          TEST(the_grid_probes_ten_points_a_decade_and_both_ends))
