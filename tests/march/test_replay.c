/* What a replay samples and predicts, and how it judges a point. None of it needs ngspice. */
#include "library/replay/replay.h"
#include "march/notation/library.h"
#include "tests/support/harness.h"
#include "tests/support/ruled_catalog.h"

#include <stdlib.h>

/* In bands 0 and 1 the cell is stuck at 1, and at 0. In band 2 it loses a 1 in the hold. */
static void three_bands(void *context, const SpotExperiment *experiment, size_t band,
                        SpotOutcome *outcome) {
    (void)context;
    if (band < 2 || experiment->depth == 0) {
        outcome->final[0] = band == 0;
    }
}

/* "POINT:VERDICT@CYCLES" for each point, with "~" if it is near a boundary. The caller frees it. */
static char *sampled(const char *notation, SpotSampling sampling) {
    SpotError error = {0};
    SpotMarch test = {0};
    SpotMemory memory = spot_memory_new(2, 2, 1);
    SpotCatalog catalog =
        test_ruled_catalog(&memory, (TestRuledDefect){{.cells = 1}, 1, 3, three_bands, NULL});
    catalog.params.value[SPOT_MAX_OHMS] = 10;
    for (size_t i = 0; i < catalog.responses->behaviour.count; i++) {
        SpotResult *result = &catalog.responses->behaviour.results[i];
        result->bands[result->band_count - 1].last = spot_ohm_scale_of(&catalog.params).last;
    }
    REQUIRE_OK(spot_march_load(notation, &test, &error), &error);
    SpotScript script = spot_script_new(&test, &memory);
    CU_ASSERT_EQUAL(script.states, 15);
    SpotReplay replay = {.catalog = &catalog, .script = &script};
    SpotReplayPoints points = spot_replay_sample(&replay, (SpotVerdictScope){0}, sampling);
    SpotText text = {0};
    for (size_t i = 0; i < points.count; i++) {
        const SpotReplayPoint *point = &points.items[i];
        spot_text_printf(&text, "%s%d:%c@%zu%s", i ? " " : "", point->point,
                         spot_verdict_names[point->predicted.verdict][0], point->predicted.cycles,
                         point->near_boundary ? "~" : "");
    }
    free(points.items);
    free(script.cycles);
    spot_march_free(&test);
    spot_catalog_free(&catalog);
    return spot_text_take(&text);
}

static void every_band_is_sampled(void) {
    static const struct {
        const char *test;
        SpotSampling sampling;
        const char *expected;
    } cases[] = {
        {"MATS+", SPOT_SAMPLE_MIDDLES, "4:d@5 14:d@19 24:e@20~ 136:e@20"},
        {"MATS+", SPOT_SAMPLE_MARGINS, "4:d@5 14:d@19 24:e@20~ 35:e@20 136:e@20"},
        {"MATS+", SPOT_SAMPLE_EDGES,
         "0:d@5 4:d@5 14:d@19 19:d@19~ 20:e@20~ 24:e@20~ 29:e@20~ 30:e@20~ 35:e@20 136:e@20 "
         "242:e@20"},
        {"up(w0); up(w1); Del; up(r1)", SPOT_SAMPLE_MIDDLES, "4:e@13 19:d@10 136:e@13"},
    };
    for (size_t i = 0; i < SPOT_COUNT(cases); i++) {
        char *actual = sampled(cases[i].test, cases[i].sampling);
        CHECK_TEXT(actual, cases[i].expected);
        free(actual);
    }
}

static void only_a_certain_failure_keeps_a_promise(void) {
    static const struct {
        SpotVerdict predicted, observed;
        SpotReplayFinding finding;
    } cases[] = {
        {SPOT_DETECTED, SPOT_DETECTED, SPOT_REPLAY_AGREES},
        {SPOT_DETECTED, SPOT_POSSIBLE, SPOT_REPLAY_DOUBTFUL},
        {SPOT_DETECTED, SPOT_ESCAPED, SPOT_REPLAY_FALSE_PROMISE},
        {SPOT_DETECTED, SPOT_UNDECIDED, SPOT_REPLAY_UNRESOLVED},
        {SPOT_ESCAPED, SPOT_ESCAPED, SPOT_REPLAY_AGREES},
        {SPOT_ESCAPED, SPOT_POSSIBLE, SPOT_REPLAY_UNFORESEEN},
        {SPOT_ESCAPED, SPOT_DETECTED, SPOT_REPLAY_UNFORESEEN},
        {SPOT_POSSIBLE, SPOT_POSSIBLE, SPOT_REPLAY_POSSIBLE},
        {SPOT_UNDECIDED, SPOT_UNDECIDED, SPOT_REPLAY_UNRESOLVED},
    };
    for (size_t i = 0; i < SPOT_COUNT(cases); i++) {
        SpotReplayPoint point = {.predicted.verdict = cases[i].predicted,
                                 .observed.verdict = cases[i].observed};
        CU_ASSERT_EQUAL(spot_replay_finding(&point), cases[i].finding);
    }
}

TEST_MAIN(TEST(every_band_is_sampled), TEST(only_a_certain_failure_keeps_a_promise))
