#include "fp_db/catalog/merge.h"
#include "tests/support/harness.h"
#include "tests/support/random_catalog.h"

#include <stdlib.h>

enum { SHARDS = 3, RESULTS = 9 };

/* Every third result of each response. */
static SpotCatalog shard_of(uint64_t seed, size_t shard) {
    SpotCatalog catalog = test_random_catalog(seed, RESULTS);
    catalog.shard = shard;
    catalog.shard_count = SHARDS;
    for (size_t s = 0; s < catalog.response_count; s++) {
        SpotBehaviour *behaviour = &catalog.responses[s].behaviour;
        size_t kept = 0;
        for (size_t i = 0; i < behaviour->count; i++) {
            if (i % SHARDS + 1 == shard) {
                behaviour->results[kept++] = behaviour->results[i];
            } else {
                free(behaviour->results[i].bands);
            }
        }
        behaviour->count = kept;
        catalog.shard_planned += kept;
    }
    return catalog;
}

/* Frees the parts, and returns the notes, the gaps and the message together. */
static char *merge(SpotMergePart *parts, size_t count, SpotStatus expected, SpotCatalog *merged) {
    SpotError error = {0};
    SpotText gaps = {0};
    SpotText notes = {0};
    CU_ASSERT_EQUAL(spot_catalog_merge(parts, count, merged, &gaps, &notes, &error), expected);
    spot_text_printf(&notes, "%s%s", spot_text_get(&gaps), error.message ? error.message : "");
    for (size_t i = 0; i < count; i++) {
        spot_catalog_free(&parts[i].catalog);
    }
    spot_text_free(&gaps);
    spot_error_clear(&error);
    return spot_text_take(&notes);
}

static void shares_in_any_order_give_the_whole(void) {
    for (uint64_t seed = 0; seed < 12; seed++) {
        SpotMergePart parts[SHARDS];
        for (size_t i = 0; i < SHARDS; i++) {
            parts[i] = (SpotMergePart){"shard", shard_of(seed, (i + seed) % SHARDS + 1)};
        }
        SpotCatalog merged;
        SpotCatalog whole = test_random_catalog(seed, RESULTS);
        spot_catalog_clear_faults(&whole);
        char *said = merge(parts, SHARDS, SPOT_OK, &merged);
        CHECK_TEXT(said, "");
        test_check_same_catalog(&merged, &whole);
        free(said);
        spot_catalog_free(&merged);
        spot_catalog_free(&whole);
    }
}

/* Loses the first defect and its responses. */
static void drop_first_defect(SpotCatalog *catalog) {
    SpotCatalog dropped = {0};
    SPOT_PUSH(dropped.defects, dropped.defect_count, catalog->defects[0]);
    for (size_t i = 1; i < catalog->defect_count; i++) {
        catalog->defects[i - 1] = catalog->defects[i];
    }
    catalog->defect_count--;
    size_t kept = 0;
    for (size_t i = 0; i < catalog->response_count; i++) {
        if (catalog->responses[i].defect-- == 0) {
            SPOT_PUSH(dropped.responses, dropped.response_count, catalog->responses[i]);
        } else {
            catalog->responses[kept++] = catalog->responses[i];
        }
    }
    catalog->response_count = kept;
    spot_catalog_free(&dropped);
}

static void a_new_defect_takes_its_place_by_rank(void) {
    for (uint64_t seed = 0; seed < 6; seed++) {
        SpotCatalog into = test_random_catalog(seed, 2);
        SpotCatalog from = test_random_catalog(seed, 2);
        SpotCatalog whole = test_random_catalog(seed, 2);
        drop_first_defect(&into);
        CU_ASSERT_PTR_NULL(spot_catalog_conflict(&into, &from));
        spot_catalog_absorb(&into, &from);
        spot_catalog_clear_faults(&whole);
        test_check_same_catalog(&into, &whole);
        spot_catalog_free(&into);
        spot_catalog_free(&from);
        spot_catalog_free(&whole);
    }
}

static void missing_unfinished_and_repeated_shares_are_named(void) {
    SpotMergePart parts[] = {{"x", shard_of(1, 1)}, {"y", shard_of(1, 3)}, {"z", shard_of(1, 1)}};
    parts[1].catalog.shard_planned++;
    char *warnings = spot_catalog_warnings(&parts[1].catalog);
    CHECK_CONTAINS(warnings, "only shard 3 of 3");
    CHECK_CONTAINS(warnings, "unfinished");
    free(warnings);
    SpotCatalog merged;
    char *said = merge(parts, SPOT_COUNT(parts), SPOT_OK, &merged);
    CHECK_CONTAINS(said, "shard 1 is repeated, in x and z");
    CHECK_CONTAINS(said, "shard 2/3 is missing");
    CHECK_CONTAINS(said, "shard 3/3 in y is unfinished");
    warnings = spot_catalog_warnings(&merged);
    CHECK_CONTAINS(warnings, "no faults yet for OC1");
    free(warnings);
    free(said);
    spot_catalog_free(&merged);
}

static void versions_are_joined_and_noted(void) {
    SpotMergePart parts[] = {{"x", shard_of(2, 1)}, {"y", shard_of(2, 2)}, {"z", shard_of(2, 3)}};
    spot_catalog_add_version(&parts[1].catalog, "ngspice 46");
    SpotCatalog merged;
    free(merge(parts, SPOT_COUNT(parts), SPOT_OK, &merged));
    CHECK_TEXT(merged.simulator, "ngspice 39, ngspice 46");
    char *warnings = spot_catalog_warnings(&merged);
    CHECK_CONTAINS(warnings, "several versions (ngspice 39, ngspice 46, spotfp 0.2.0)");
    free(warnings);
    spot_catalog_free(&merged);
}

static void the_odd_share_is_named_with_its_difference(void) {
    static const char *const causes[] = {
        "the cell differs",       "the models differ",     "the supply differs",
        "the experiments of OC1", "pulse_seconds differs", "the ports differ",
        "the defect OC1 differs", "experiments of OC1",    "the sweep differs",
        "one of 4 shards",        "of other defects",      "imported"};
    for (size_t i = 0; i < SPOT_COUNT(causes); i++) {
        SpotMergePart parts[] = {
            {"odd", shard_of(2, 1)}, {"y", shard_of(2, 2)}, {"z", shard_of(2, 3)}};
        SpotCatalog *odd = &parts[0].catalog;
        REQUIRE(odd->corners);
        odd->corners[0].cell.devices[0].value += i == 0;
        odd->corners[0].cell.models[0].parameters.items[1].number += i == 1;
        odd->responses[0].injection.ends[0].number += i == 3;
        odd->corners[0].vdd_volts += i == 2;
        odd->params.value[SPOT_PULSE_SECONDS] += i == 4;
        odd->ports.mirrored ^= i == 5;
        odd->defects[0].footprint.floats ^= i == 6;
        odd->responses[0].planned += i == 7;
        odd->grid_step += i == 8;
        odd->shard_count += i == 9;
        odd->imported = i == 11;
        if (i == 10) {
            drop_first_defect(odd);
        }
        SpotCatalog merged;
        char *said = merge(parts, SPOT_COUNT(parts), SPOT_BAD_INPUT, &merged);
        CHECK_CONTAINS(said, "odd does not belong with y");
        CHECK_CONTAINS(said, causes[i]);
        free(said);
        spot_catalog_free(&merged);
    }
}

TEST_MAIN(TEST(shares_in_any_order_give_the_whole), TEST(a_new_defect_takes_its_place_by_rank),
          TEST(missing_unfinished_and_repeated_shares_are_named),
          TEST(versions_are_joined_and_noted), TEST(the_odd_share_is_named_with_its_difference))
