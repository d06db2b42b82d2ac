#include "march/generate/scores.h"

#include "march/generate/catalog.h"
#include "march/notation/text.h"

#include <stdlib.h>

/* The shortest in common use, the usual choice, one for all static faults, and one with pauses. */
static const struct {
    const char *name;
    bool is_prominent;
} standard_tests[] = {{"MATS+", false}, {"March C-", true}, {"March SS", false}, {"IFA-13", false}};

/* It stays valid until the next one is added. */
static SpotScore *add_score(SpotScores *scores, const char *name, const SpotMarch *test,
                            bool is_prominent) {
    SPOT_PUSH(scores->items, scores->count,
              (SpotScore){.name = spot_strdup(name),
                          .notation = test->element_count > 0
                                          ? spot_march_text(test, SPOT_STYLE_UNICODE)
                                          : spot_strdup(""),
                          .length = spot_march_length(test),
                          .length_text = spot_march_length_text(test),
                          .is_prominent = is_prominent});
    return &scores->items[scores->count - 1];
}

static void simulate(const SpotCatalog *catalog, const SpotMarch *test, SpotScore *score) {
    SpotMemory memory = spot_default_memory(catalog, SPOT_DEFAULT_SIDE, spot_march_ports(test));
    if (spot_memory_check(&memory, &score->error) != SPOT_OK) {
        return;
    }
    SPOT_AUTO(spot_march_free) SpotMarch applied = spot_march_copy(test);
    spot_march_apply_ports(&applied, &memory, UINT32_MAX);
    score->length = spot_march_length(&applied);
    free(score->length_text);
    score->length_text = spot_march_length_text(&applied);
    if (spot_catalog_verdicts(catalog, (SpotVerdictScope){0}, &applied, &memory, &score->verdicts,
                              &score->error) != SPOT_OK) {
        score->verdicts.count = 0;
    }
}

static SpotStatus generate(const SpotCatalog *catalog, SpotComparison *comparison,
                           SpotError *error) {
    SpotCatalogProgress progress = spot_catalog_progress(catalog);
    if (catalog->imported) {
        return SPOT_FAIL(error, "on a long list of primitives the search can take many minutes");
    }
    if (spot_catalog_is_draft(catalog)) {
        return SPOT_FAIL(error, "the catalog is a draft");
    }
    if (progress.done < progress.planned) {
        return SPOT_FAIL(error, "the catalog is unfinished");
    }
    SpotMemory memory = spot_default_memory(catalog, SPOT_DEFAULT_SIDE, 0);
    SPOT_TRY(spot_memory_check(&memory, error));
    return spot_generate_for_catalog(catalog, (SpotVerdictScope){0}, &(SpotFaultSet){0}, &memory,
                                     SPOT_REPORT_WISHES, comparison, error);
}

/* The generated test goes last, after the procedure. */
static void add_generated(const SpotCatalog *catalog, SpotScores *scores) {
    static const char name[] = "Generated for this cell";
    SPOT_AUTO(spot_comparison_free) SpotComparison comparison = {0};
    SpotError error = {0};
    if (generate(catalog, &comparison, &error) != SPOT_OK) {
        add_score(scores, name, &(SpotMarch){0}, false)->error = error;
        return;
    }
    for (size_t i = comparison.tests.count; i-- > 0;) {
        const SpotNamedMarch *test = &comparison.tests.items[i];
        add_score(scores, i == 0 ? name : test->name, &test->test, i == 0)->verdicts =
            comparison.verdicts[i];
        comparison.verdicts[i] = (SpotVerdicts){0};
    }
}

SpotScores spot_scores_new(const SpotCatalog *catalog, const SpotMarchList *own_tests) {
    SpotScores scores = {0};
    for (size_t i = 0; i < SPOT_COUNT(standard_tests); i++) {
        SPOT_AUTO(spot_march_free) SpotMarch test = {0};
        SpotError error = {0};
        SpotStatus status = spot_march_load(standard_tests[i].name, &test, &error);
        SpotScore *score =
            add_score(&scores, standard_tests[i].name, &test, standard_tests[i].is_prominent);
        score->error = error;
        if (status == SPOT_OK) {
            simulate(catalog, &test, score);
        }
    }
    if (catalog->fault_count > 0) {
        add_generated(catalog, &scores);
    }
    for (size_t i = 0; i < own_tests->count; i++) {
        const SpotNamedMarch *own = &own_tests->items[i];
        simulate(catalog, &own->test, add_score(&scores, own->name, &own->test, true));
    }
    return scores;
}

void spot_scores_free(SpotScores *scores) {
    for (size_t i = 0; i < scores->count; i++) {
        free(scores->items[i].name);
        free(scores->items[i].notation);
        free(scores->items[i].length_text);
        free(scores->items[i].verdicts.items);
        spot_error_clear(&scores->items[i].error);
    }
    free(scores->items);
    *scores = (SpotScores){0};
}
