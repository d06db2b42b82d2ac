/* Stored behaviours with a history, whose verdicts follow from their rules. */
#include "march/catalog/fit.h"
#include "march/catalog/plain.h"
#include "march/catalog/verdict.h"
#include "march/generate/catalog.h"
#include "march/notation/library.h"
#include "tests/support/harness.h"
#include "tests/support/ruled_catalog.h"

#define CHECK_VERDICT(catalog, memory, test, expected)                                             \
    CHECK_TEXT(verdict_of(catalog, memory, test), expected)

/* A cycle takes a nanosecond. */
static SpotCatalog catalog_of(bool floats, TestRule rule, void *context) {
    SpotMemory memory = spot_memory_new(2, 2, 1);
    SpotFootprint footprint = {.cells = 1, .floats = floats, .remembers = true};
    SpotCatalog catalog =
        test_ruled_catalog(&memory, (TestRuledDefect){footprint, 1, 1, rule, context});
    catalog.params.value[SPOT_PULSE_SECONDS] = 1e-9;
    catalog.params.value[SPOT_HOLD_SECONDS] = 1e-3;
    return catalog;
}

/* Of the one band. In a small memory the plain simulator must give it too. */
static const char *verdict_of(const SpotCatalog *catalog, SpotMemory memory, const char *notation) {
    SpotError error = {0};
    SPOT_AUTO(spot_march_free) SpotMarch test = {0};
    REQUIRE_OK(spot_march_load(notation, &test, &error), &error);
    SpotDefectBand band = {catalog->responses, 0, 9, true};
    SpotVerdict verdict = SPOT_UNDECIDED;
    spot_band_verdicts(catalog, &band, 1, &test, &memory, NULL, &verdict);
    if (spot_memory_words(&memory) <= 80) {
        CU_ASSERT_EQUAL(spot_band_plain_verdict(catalog, &band, &test, &memory), verdict);
    }
    return spot_verdict_names[verdict];
}

/* The cell cannot be reached. `context` says whether a read has no signal, or a weak one. */
static void dead_cell(void *context, const SpotExperiment *experiment, size_t band,
                      SpotOutcome *outcome) {
    (void)band;
    if (experiment->sequel == SPOT_SEQUEL_NONE && outcome->reads[0][0] != SPOT_NONE) {
        outcome->reads[0][0] = SPOT_UNKNOWN;
        outcome->silent[0] = *(const bool *)context;
    }
}

static void a_read_without_a_signal_repeats_the_last_one(void) {
    SpotMemory memory = spot_memory_new(4, 4, 1);
    SPOT_AUTO(spot_catalog_free) SpotCatalog silent = catalog_of(false, dead_cell, &(bool){true});
    SPOT_AUTO(spot_catalog_free) SpotCatalog weak = catalog_of(false, dead_cell, &(bool){false});
    CHECK_VERDICT(&silent, memory, "IFA-13", "detected");
    CHECK_VERDICT(&silent, memory, "March C-", "escaped");
    CHECK_VERDICT(&weak, memory, "IFA-13", "possible");
    memory.senses_randomly = true;
    CHECK_VERDICT(&silent, memory, "IFA-13", "possible");
}

/* The twelfth read in a row flips a 0, and still returns it. */
static void tiring_cell(void *context, const SpotExperiment *experiment, size_t band,
                        SpotOutcome *outcome) {
    (void)context, (void)band;
    if (experiment->sequel == SPOT_SEQUEL_BURST && experiment->states == 0) {
        outcome->final[0] = SPOT_ONE;
        outcome->onset = outcome->finish = 12;
    }
}

static void reads_in_a_row_are_counted(void) {
    static const char thirteen[] = "any(w0); up(w0,r0^13); any(w1); up(w1,r1^13)";
    static const char twelve[] = "any(w0); up(w0,r0^12); any(w1); up(w1,r1^12)";
    static const char single[] = "up(w0); up(r0); up(r0); up(w1); up(r1); up(r1)";
    SPOT_AUTO(spot_catalog_free) SpotCatalog catalog = catalog_of(false, tiring_cell, NULL);
    SpotMemory narrow = spot_memory_new(4, 2, 1);
    narrow.rows_first = true;
    CHECK_VERDICT(&catalog, narrow, thirteen, "detected");
    CHECK_VERDICT(&catalog, narrow, twelve, "escaped");
    CHECK_VERDICT(&catalog, narrow, single, "escaped");
    /* The other words of a long row open the cell too, unless a slow clock lets it recover. */
    SpotMemory wide = spot_memory_new(2, 40, 1);
    CHECK_VERDICT(&catalog, wide, single, "detected");
    CHECK_VERDICT(&catalog, spot_memory_new(4096, 512, 1), single, "detected");
    wide.cycle_seconds = 1e-8;
    CHECK_VERDICT(&catalog, wide, single, "possible");
}

static void the_generator_counts_them_too(void) {
    SPOT_AUTO(spot_catalog_free) SpotCatalog catalog = catalog_of(false, tiring_cell, NULL);
    SpotMemory memory = spot_memory_new(8, 2, 1);
    memory.rows_first = true;
    SpotError error = {0};
    SPOT_AUTO(spot_comparison_free) SpotComparison result = {0};
    REQUIRE_OK(spot_generate_for_catalog(&catalog, (SpotVerdictScope){0}, &(SpotFaultSet){0},
                                         &memory, SPOT_REPORT_WISHES, &result, &error),
               &error);
    REQUIRE(result.verdicts[0].count == 1);
    CU_ASSERT_EQUAL(result.verdicts[0].items->verdict, SPOT_DETECTED);
    CU_ASSERT(spot_march_length(&result.tests.items[0].test) <= 30);
}

/* A 1 leaks away after 56 to 100 microseconds. */
static void leaky_cell(void *context, const SpotExperiment *experiment, size_t band,
                       SpotOutcome *outcome) {
    (void)context, (void)band;
    if (experiment->depth == 0 && experiment->states == 1) {
        outcome->final[0] = SPOT_ZERO;
        outcome->onset = outcome->finish = spot_rung_within(1e-4);
    }
}

static void a_long_element_is_a_delay(void) {
    static const char test[] = "up(w0); up(r0,w1); up(r1)";
    SPOT_AUTO(spot_catalog_free) SpotCatalog catalog = catalog_of(false, leaky_cell, NULL);
    SpotMemory memory = spot_memory_new(8, 4, 1);
    CHECK_VERDICT(&catalog, memory, test, "escaped");
    CHECK_VERDICT(&catalog, memory, "up(w0); Del; up(r0,w1); Del; up(r1)", "detected");
    CHECK_VERDICT(&catalog, spot_memory_new(1024, 256, 1), test, "detected");
    memory.cycle_seconds = 1e-5;
    CHECK_VERDICT(&catalog, memory, test, "detected");
}

/* The node never moves, and lets in only a 1 when it is low and only a 0 when it is high. `context`
 * says whether the outcomes record that it stays. */
static void frozen_node(void *context, const SpotExperiment *experiment, size_t band,
                        SpotOutcome *outcome) {
    (void)band;
    if (experiment->sequel != SPOT_SEQUEL_NONE) {
        return;
    }
    if (experiment->floating != (experiment->states ? SPOT_FLOAT_HIGH : SPOT_FLOAT_LOW)) {
        outcome->final[0] = experiment->states;
    }
    outcome->ends = *(const bool *)context ? spot_float_levels(experiment->floating) : 0;
}

static void a_floating_node_is_carried_over(void) {
    SpotMemory memory = spot_memory_new(3, 3, 1);
    SPOT_AUTO(spot_catalog_free) SpotCatalog known = catalog_of(true, frozen_node, &(bool){true});
    SPOT_AUTO(spot_catalog_free) SpotCatalog lost = catalog_of(true, frozen_node, &(bool){false});
    CHECK_VERDICT(&known, memory, "March C-", "detected");
    CHECK_VERDICT(&known, memory, "IFA-13", "detected");
    CHECK_VERDICT(&lost, memory, "March C-", "possible");
}

TEST_MAIN(TEST(a_read_without_a_signal_repeats_the_last_one), TEST(reads_in_a_row_are_counted),
          TEST(the_generator_counts_them_too), TEST(a_long_element_is_a_delay),
          TEST(a_floating_node_is_carried_over))
