#include "base/random.h"
#include "march/stress/recommend.h"
#include "report/stress/tables.h"
#include "tests/support/harness.h"

#include <math.h>
#include <stdlib.h>

/* A short S and an open O at corners nom and low, and at vlv, which is for test only. */
static SpotCatalog catalog_new(void) {
    static const char *const corners[] = {"nom", "low", "vlv"};
    SpotCatalog catalog = {.params = {{[SPOT_MIN_OHMS] = 1, [SPOT_MAX_OHMS] = 1e11}}};
    for (size_t i = 0; i < SPOT_COUNT(corners); i++) {
        SPOT_PUSH(catalog.corners, catalog.corner_count,
                  (SpotCatalogCorner){.name = spot_strdup(corners[i]), .is_test_only = i == 2});
    }
    for (size_t defect = 0; defect < 2; defect++) {
        SPOT_PUSH(catalog.defects, catalog.defect_count,
                  (SpotCatalogDefect){.name = spot_strdup(defect ? "O" : "S"),
                                      .kind = spot_strdup(defect ? "open" : "short"),
                                      .members = 1});
        for (size_t corner = 0; corner < catalog.corner_count; corner++) {
            SPOT_PUSH(catalog.responses, catalog.response_count,
                      (SpotResponse){.defect = defect, .corner = corner});
        }
    }
    return catalog;
}

static SpotRangeVerdict ranges[] = {
    {"S", "nom", 0, 500, SPOT_DETECTED},          {"S", "low", 0, 500, SPOT_DETECTED},
    {"S", "low", 505, 20e3, SPOT_POSSIBLE},       {"S", "vlv", 0, 2e6, SPOT_DETECTED},
    {"O", "nom", 50e3, 5e6, SPOT_ESCAPED},        {"O", "nom", 5.06e6, INFINITY, SPOT_DETECTED},
    {"O", "low", 5.06e6, INFINITY, SPOT_ESCAPED},
};

#define HISTOGRAMS                                                                                 \
    "short,5,10,100\nshort,3,1k,10k\nshort,1,100k,1meg\nshort,1,10meg,100meg\n"                    \
    "open,6,1k,10k\nopen,1,100k,1meg\nopen,3,10meg,100meg\n"

static SpotStatus read_rows(const SpotCatalog *catalog, const char *rows,
                            SpotLikelihoods *likelihoods, SpotError *error) {
    char *text = spot_format("defect,likelihood,r_min_ohm,r_max_ohm\n%s", rows);
    SpotText notes = {0};
    SpotStatus status = spot_likelihoods_read(test_scratch_file("fab.csv", text), catalog,
                                              likelihoods, &notes, error);
    spot_text_free(&notes);
    free(text);
    return status;
}

static SpotStress stress_new(const SpotCatalog *catalog, const char *rows) {
    SpotLikelihoods likelihoods;
    SpotError error = {0};
    REQUIRE_OK(read_rows(catalog, rows, &likelihoods, &error), &error);
    SpotStress stress =
        spot_stress_new(catalog, NULL, &(SpotVerdicts){ranges, SPOT_COUNT(ranges)}, &likelihoods);
    spot_likelihoods_free(&likelihoods);
    return stress;
}

static void check_table(SpotTable table, const char *rows) {
    SpotText text = {0};
    spot_table_text(&table, true, &text);
    CHECK_CONTAINS(text.data, rows);
    spot_text_free(&text);
    spot_table_free(&table);
}

/* The figures are those worked out in docs/stress.md. */
static void the_case_on_paper(void) {
    SpotCatalog catalog = catalog_new();
    SpotStress stress = stress_new(&catalog, "S,3,,\nO,1,,\n" HISTOGRAMS);
    SpotStressPlan plan = {&stress, stress.corners, spot_stress_recommend(&stress, stress.corners),
                           1e-8 * 1e6};
    check_table(spot_stress_corner_table(&plan, SPOT_FORMAT_TABLE),
                "\nnom,64.3%,0.0%,35.7%,0.0%,0%,2497,0\n"
                "low,53.6%,32.1%,14.3%,0.0%,0%,1000 to 3245,0\n"
                "vlv (test only),85.7%,0.0%,14.3%,0.0%,7.5%,1000,750\n"
                "nom+vlv (recommended),96.4%,0.0%,3.6%,0.0%,7.5%,250,750\n");
    check_table(spot_stress_range_table(&plan, SPOT_FORMAT_CSV), "yield loss,0.075\nO,nom,");
    check_table(spot_stress_range_table(&plan, SPOT_FORMAT_CSV), "escaped,0.025\n");
    CU_ASSERT_EQUAL(spot_stress_best_corner(&stress, stress.corners, 0), 2);
    CU_ASSERT_EQUAL(spot_stress_best_corner(&stress, stress.of_use, 0), 1);
    CU_ASSERT_EQUAL(spot_stress_best_corner(&stress, stress.corners, 1), 0);
    CU_ASSERT_EQUAL(spot_stress_recommend(&stress, stress.of_use), stress.of_use);
    free(stress.ranges);
    spot_catalog_free(&catalog);
}

/* Of all defects, nom's chips have 0.475 / 2 that are harmful, and low's 0.675 / 2. */
static void no_corner_catches_another_process(void) {
    SpotCatalog catalog = catalog_new();
    catalog.corners[1].process = spot_strdup("slow");
    SpotStress stress = stress_new(&catalog, "S,3,,\nO,1,,\n" HISTOGRAMS);
    SpotStressScore score = spot_stress_score(&stress, spot_corner_set(2));
    CU_ASSERT_DOUBLE_EQUAL(score.harmful.total, (0.475 + 0.675) / 2, 1e-12);
    CU_ASSERT_DOUBLE_EQUAL(score.harmful.weights[SPOT_DETECTED], 0.375 / 2, 1e-12);
    CU_ASSERT_DOUBLE_EQUAL(score.yield_loss.low, 0.3 / 2, 1e-12);
    CU_ASSERT_EQUAL(spot_stress_recommend(&stress, stress.corners), stress.of_use);
    free(stress.ranges);
    spot_catalog_free(&catalog);
}

static void a_corner_that_was_not_simulated_is_unresolved(void) {
    SpotCatalog catalog = catalog_new();
    catalog.response_count--;
    SpotStress stress = stress_new(&catalog, "S,3,,\nO,1,,\n" HISTOGRAMS);
    SpotStressScore score = spot_stress_score(&stress, spot_corner_set(2));
    CU_ASSERT_DOUBLE_EQUAL(score.harmful.weights[SPOT_UNDECIDED], 0.1, 1e-12);
    CU_ASSERT_DOUBLE_EQUAL(score.escapes.low, 0, 1e-12);
    CU_ASSERT_DOUBLE_EQUAL(score.escapes.high, 0.1, 1e-12);
    free(stress.ranges);
    spot_catalog_free(&catalog);
}

static void kinds_weigh_defects_that_have_no_row(void) {
    SpotCatalog catalog = catalog_new();
    SpotStress stress = stress_new(&catalog, HISTOGRAMS);
    CU_ASSERT_DOUBLE_EQUAL(spot_stress_score(&stress, 1).harmful.total, (0.8 + 0.4) / 2, 1e-12);
    free(stress.ranges);
    stress = stress_new(&catalog, "S,10,10meg,100meg\n" HISTOGRAMS);
    CU_ASSERT_DOUBLE_EQUAL(spot_stress_score(&stress, 1).harmful.total, 0.4 / 2, 1e-12);
    free(stress.ranges);
    SpotLikelihoods likelihoods;
    SpotError error = {0};
    CU_ASSERT_EQUAL(read_rows(&catalog, "open,1,1k,2k\nOpens,2,1k,2k\n", &likelihoods, &error),
                    SPOT_BAD_INPUT);
    CHECK_CONTAINS(error.message, ":3: opens have a likelihood already");
    spot_error_clear(&error);
    spot_likelihoods_free(&likelihoods);
    spot_catalog_free(&catalog);
}

static bool does_best(const SpotStress *stress, SpotCornerSet set) {
    for (size_t i = 0; i < stress->range_count; i++) {
        if (spot_stress_verdict(&stress->ranges[i], set) !=
            spot_stress_verdict(&stress->ranges[i], stress->corners)) {
            return false;
        }
    }
    return true;
}

static void the_recommended_set_is_the_smallest_of_all(void) {
    enum { ALL = 0xff, RANGES = 10, TRIALS = 300 };
    SpotRandom random = {16};
    for (size_t trial = 0; trial < TRIALS; trial++) {
        SpotStressRange drawn[RANGES];
        for (size_t i = 0; i < RANGES; i++) {
            SpotCornerSet may = spot_random_next(&random) & ALL;
            may &= spot_random_next(&random);
            drawn[i] = (SpotStressRange){.process = ALL,
                                         .weight = 1,
                                         .is_harmful = true,
                                         .reached = {0, may, may, may & spot_random_next(&random)}};
        }
        SpotStress stress = {.corners = ALL, .of_use = ALL, .ranges = drawn, .range_count = RANGES};
        SpotCornerSet best = ALL;
        for (SpotCornerSet set = ALL; set > 0; set--) {
            if (does_best(&stress, set) &&
                __builtin_popcountll(set) <= __builtin_popcountll(best)) {
                best = set;
            }
        }
        CU_ASSERT_EQUAL(spot_stress_recommend(&stress, ALL), best);
    }
}

TEST_MAIN(TEST(the_case_on_paper), TEST(no_corner_catches_another_process),
          TEST(a_corner_that_was_not_simulated_is_unresolved),
          TEST(kinds_weigh_defects_that_have_no_row),
          TEST(the_recommended_set_is_the_smallest_of_all))
