/* Tests for catalogs whose behaviour follows from a rule. */
#include "march/catalog/plain.h"
#include "march/generate/catalog.h"
#include "tests/support/harness.h"
#include "tests/support/ruled_catalog.h"

#include <stdlib.h>

/* Opening C1 through enough ports at once flips a 0: one port in band 0, two in band 1, and so on.
 */
static void weak_pull_down(void *context, const SpotExperiment *experiment, size_t band,
                           SpotOutcome *outcome) {
    const size_t *ports = context;
    size_t open = 0;
    bool is_written = false;
    for (size_t k = 0; experiment->depth > 0 && k < *ports; k++) {
        SpotAction action = experiment->cycles[0].port[k];
        open += action.active && action.row == 0;
        is_written |= action.active && action.row == 0 && action.drives && action.column == 0;
    }
    if (open > band && !is_written && !spot_bit(experiment->states, 0)) {
        outcome->final[0] = SPOT_ONE;
    }
}

static SpotCatalog catalog_of(const char *kinds) {
    SpotError error = {0};
    SpotMemory memory = spot_memory_new(2, 2, 2);
    REQUIRE_OK(spot_memory_parse_ports(kinds, &memory, &error), &error);
    size_t readers = (size_t)__builtin_popcount(memory.read_ports);
    return test_ruled_catalog(
        &memory, (TestRuledDefect){{.cells = 1}, 1, readers, weak_pull_down, &memory.ports});
}

static SpotComparison compare(const SpotCatalog *catalog, SpotWishes wishes) {
    SpotError error = {0};
    SpotComparison result;
    SpotMemory memory = spot_catalog_memory(catalog, 64, 64);
    REQUIRE_OK(spot_generate_for_catalog(catalog, (SpotVerdictScope){0}, &(SpotFaultSet){0},
                                         &memory, wishes, &result, &error),
               &error);
    return result;
}

static size_t detected_by_plain(const SpotCatalog *catalog, const SpotMarch *test) {
    size_t count = 0;
    size_t detected = 0;
    SpotMemory memory = spot_catalog_memory(catalog, 4, 4);
    SpotDefectBand *bands = spot_catalog_bands(catalog, NULL, NULL, &count);
    for (size_t i = 0; i < count; i++) {
        detected += spot_band_plain_verdict(catalog, &bands[i], test, &memory) == SPOT_DETECTED;
    }
    free(bands);
    return detected;
}

static void every_band_is_detected_through_the_cells_own_ports(void) {
    SpotCatalog catalog = catalog_of("1w3r");
    SpotComparison result = compare(&catalog, (SpotWishes){.effort = 0.03});
    REQUIRE(result.tests.count == 4);
    CU_ASSERT_EQUAL(detected_by_plain(&catalog, &result.tests.items[0].test), 3);
    CU_ASSERT_EQUAL(detected_by_plain(&catalog, &result.tests.items[2].test), 1);
    CU_ASSERT(spot_march_length(&result.tests.items[0].test) <= 6);
    spot_comparison_free(&result);
    spot_catalog_free(&catalog);
}

static void a_band_out_of_reach_is_reported(void) {
    SpotCatalog catalog = catalog_of("3");
    SpotComparison result = compare(&catalog, (SpotWishes){.effort = 0.02, .at_once = 2});
    CU_ASSERT_EQUAL(detected_by_plain(&catalog, &result.tests.items[0].test), 2);
    REQUIRE(result.verdicts->count == 2);
    CU_ASSERT_EQUAL(result.verdicts->items[1].verdict, SPOT_ESCAPED);
    spot_comparison_free(&result);
    spot_catalog_free(&catalog);
}

static void no_test_uses_what_the_good_cell_does_not_survive(void) {
    SpotError error = {0};
    SpotCatalog catalog = catalog_of("2");
    SpotCombination write_with_read =
        spot_combination_canonical(&catalog.ports, (SpotCombination){0, 2});
    SPOT_PUSH(catalog.ports.excluded, catalog.ports.excluded_count, write_with_read);
    SpotComparison result = compare(&catalog, (SpotWishes){.effort = 0.02});
    for (size_t i = 0; i < result.tests.count; i++) {
        REQUIRE_OK(
            spot_catalog_check_test(&catalog, &result.tests.items[i].test, &result.memory, &error),
            &error);
    }
    CU_ASSERT_EQUAL(detected_by_plain(&catalog, &result.tests.items[0].test), 2);
    spot_comparison_free(&result);
    spot_catalog_free(&catalog);
}

static void a_report_does_not_take_on_a_large_catalog(void) {
    SpotError error = {0};
    SpotComparison result;
    SpotCatalog catalog = catalog_of("2");
    SpotCatalog large = catalog;
    large.response_count = 2000;
    large.responses = spot_alloc(large.response_count, sizeof *large.responses);
    for (size_t i = 0; i < large.response_count; i++) {
        large.responses[i] = catalog.responses[0];
    }
    SpotMemory memory = spot_catalog_memory(&large, 64, 64);
    CU_ASSERT_EQUAL(spot_generate_for_catalog(&large, (SpotVerdictScope){0}, &(SpotFaultSet){0},
                                              &memory, SPOT_REPORT_WISHES, &result, &error),
                    SPOT_FAILED);
    CHECK_CONTAINS(error.message, "spotfp march generate --catalog");
    spot_error_clear(&error);
    spot_comparison_free(&result);
    free(large.responses);
    spot_catalog_free(&catalog);
}

TEST_MAIN(TEST(a_report_does_not_take_on_a_large_catalog),
          TEST(every_band_is_detected_through_the_cells_own_ports),
          TEST(a_band_out_of_reach_is_reported),
          TEST(no_test_uses_what_the_good_cell_does_not_survive))
