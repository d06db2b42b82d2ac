#include "march/generate/catalog.h"

#include "march/catalog/fast/proxy.h"
#include "march/catalog/imported.h"
#include "march/generate/band_search.h"
#include "march/generate/procedure.h"
#include "march/notation/text.h"

#include <stdlib.h>

/* The most that a bounded comparison takes on, in proxies times ports times the procedure's length.
 * The two-port reference cell at one corner has 1.4 million. */
static const double bounded_size = 8e6;

typedef struct {
    SpotBandProblem problem;
    SpotVerdictScope scope;
    SpotWishes wishes;
    SpotComparison *result;
} Comparing;

static void add_test(Comparing *comparing, const char *name, SpotMarch test) {
    SpotMarchList *tests = &comparing->result->tests;
    SPOT_PUSH(tests->items, tests->count, (SpotNamedMarch){spot_strdup(name), test});
}

/* Takes over the test, and lists it if the cell's ports can apply it. */
static bool add_if_fit(Comparing *comparing, const char *name, SpotMarch test) {
    SPOT_AUTO(spot_error_clear) SpotError ignored = {0};
    bool fits = spot_catalog_check_test(comparing->problem.catalog, &test,
                                        &comparing->result->memory, &ignored) == SPOT_OK;
    if (fits) {
        add_test(comparing, name, test);
    } else {
        spot_march_free(&test);
    }
    return fits;
}

static SpotStatus add_published(Comparing *comparing, const char *name, SpotError *error) {
    const SpotMemory *memory = &comparing->result->memory;
    SPOT_AUTO(spot_march_free) SpotMarch single = {0};
    SpotMarch test = {0};
    SPOT_TRY(spot_march_parse(NULL, 1, spot_published_find(name)->notation, &single, error));
    spot_march_append_for_port(&test, &single, memory, spot_memory_default_port(memory));
    add_if_fit(comparing, name, test);
    return SPOT_OK;
}

/* A cell that does not survive a read beside a write gets the procedure's other form. */
static SpotStatus add_procedure(Comparing *comparing, SpotError *error) {
    SpotMemory memory = comparing->result->memory;
    for (int tries = memory.exclusive ? 1 : 2; tries > 0; tries--) {
        SpotMarch parts[SPOT_PROCEDURE_PARTS];
        SpotMarch test = {0};
        SpotStatus status = spot_procedure_parts(&memory, comparing->scope.each_port,
                                                 SPOT_DEFAULT_WISHES, parts, error);
        for (size_t i = 0; i < SPOT_PROCEDURE_PARTS; i++) {
            spot_march_append_on(&test, &parts[i], SPOT_SOLID);
            spot_march_free(&parts[i]);
        }
        if (add_if_fit(comparing, "Hamdioui's procedure", test) || status != SPOT_OK) {
            return status;
        }
        memory.exclusive = true;
    }
    return SPOT_OK;
}

/* An imported catalog has primitives only. Each is taken with its image on the cell's other side.
 */
static SpotStatus compare_imported(Comparing *comparing, SpotError *error) {
    const SpotCatalog *catalog = comparing->problem.catalog;
    SpotComparison *result = comparing->result;
    SPOT_AUTO(spot_fault_set_free) SpotFaultSet faults = {0};
    SPOT_AUTO_FREE size_t *numbers = spot_alloc(catalog->fault_count, sizeof *numbers);
    SPOT_TRY(spot_imported_primitives(catalog, comparing->scope, &faults, numbers, error));
    SPOT_AUTO(spot_generated_free) SpotGenerated generated = {0};
    SPOT_TRY(spot_generate(&result->memory, &faults, comparing->wishes, &generated, error));
    result->tests.items[0].test = spot_march_copy(&generated.test);
    result->confirmation = generated.confirmation;
    for (size_t i = 0; i < result->tests.count; i++) {
        SPOT_TRY(spot_catalog_verdicts(catalog, comparing->scope, &result->tests.items[i].test,
                                       &result->memory, &result->verdicts[i], error));
    }
    return SPOT_OK;
}

static bool cell_survives(const void *context, const SpotMarchCycle *cycle) {
    const SpotBandProblem *problem = context;
    return spot_catalog_allows_cycle(problem->catalog, &problem->rules.memory, cycle);
}

static void set_rules(Comparing *comparing) {
    SpotBandProblem *problem = &comparing->problem;
    const SpotMemory *memory = &comparing->result->memory;
    size_t at_once = comparing->wishes.at_once ? comparing->wishes.at_once : memory->ports;
    bool has_guards = at_once > 1 && !comparing->wishes.no_guards;
    problem->rules =
        (SpotRules){.memory = *memory,
                    .at_once = at_once,
                    .traits = {has_guards ? SPOT_ALL_GUARDS : 0,
                               spot_standard_backgrounds(memory) & ~(1U << SPOT_SOLID)},
                    .delays = true,
                    .longest = problem->catalog->depth > 1 ? 0 : SPOT_LONGEST_ELEMENT,
                    .allows = cell_survives,
                    .context = problem};
}

static SpotStatus check_size(const Comparing *comparing, SpotError *error) {
    const SpotMarchList *tests = &comparing->result->tests;
    const SpotMarch *longest = &tests->items[tests->count - 1].test;
    const SpotBandProblem *problem = &comparing->problem;
    SpotBandSimulator *simulator =
        spot_band_simulator_new(problem->catalog, problem->bands, problem->band_count,
                                &problem->rules.memory, spot_march_traits(longest));
    double size = (double)simulator->proxy_count *
                  (double)(spot_march_length(longest) * comparing->result->memory.ports);
    spot_band_simulator_free(simulator);
    return comparing->wishes.is_bounded && size > bounded_size
               ? SPOT_FAIL(error, "with this many ports or corners a test takes too long to "
                                  "generate here; run 'spotfp march generate --catalog DIR'")
               : SPOT_OK;
}

/* Sets the verdicts of one of the tests, and `by_band` too. */
static void run_test(Comparing *comparing, size_t index, SpotVerdict *by_band) {
    const SpotBandProblem *problem = &comparing->problem;
    const SpotMarch *test = &comparing->result->tests.items[index].test;
    spot_band_verdicts(problem->catalog, problem->bands, problem->band_count, test,
                       &problem->rules.memory, by_band);
    comparing->result->verdicts[index] =
        spot_verdicts_of_bands(problem->catalog, problem->bands, by_band, problem->band_count);
}

static SpotVerdict level_of(SpotVerdict verdict) {
    return verdict == SPOT_POSSIBLE ? SPOT_UNDECIDED : verdict;
}

/* Makes the candidate the generated test, and says whether it reaches the levels. */
static bool adopt(Comparing *comparing, const SpotCandidate *candidate, const SpotVerdict *levels,
                  SpotVerdict *by_band) {
    SpotMarch *test = &comparing->result->tests.items[0].test;
    spot_march_free(test);
    spot_candidate_append_to(candidate, test);
    free(comparing->result->verdicts[0].items);
    run_test(comparing, 0, by_band);
    bool reaches = true;
    for (size_t i = 0; i < comparing->problem.band_count; i++) {
        reaches &= level_of(by_band[i]) >= levels[i];
    }
    return reaches;
}

/* Adds the test to what is known, if it keeps to the rules. */
static void learn_from(SpotBandProblem *problem, const SpotMarch *test,
                       const SpotVerdict *by_band) {
    SPOT_AUTO(spot_candidate_free) SpotCandidate candidate = spot_candidate_of(test);
    bool is_allowed = true;
    for (size_t i = 0; i < candidate.length; i++) {
        is_allowed &= spot_rules_allow(&problem->rules, &candidate.cycles[i]);
    }
    for (size_t i = 0; is_allowed && i < problem->band_count; i++) {
        SpotVerdict level = level_of(by_band[i]);
        problem->known_levels[i] = spot_verdict_best(problem->known_levels[i], level);
    }
    if (is_allowed) {
        spot_candidate_extend(&problem->known, &candidate);
    }
}

static SpotStatus compare_bands(Comparing *comparing, SpotError *error) {
    SpotBandProblem *problem = &comparing->problem;
    SpotMarchList *tests = &comparing->result->tests;
    SPOT_TRY(check_size(comparing, error));
    SPOT_AUTO_FREE SpotVerdict *by_band = spot_alloc(problem->band_count, sizeof *by_band);
    problem->known_levels = spot_alloc(problem->band_count, sizeof *problem->known_levels);
    for (size_t i = tests->count; i-- > 1;) {
        run_test(comparing, i, by_band);
        learn_from(problem, &tests->items[i].test, by_band);
    }
    SPOT_AUTO(spot_candidate_free) SpotCandidate candidate = {0};
    SPOT_AUTO_FREE SpotVerdict *levels = spot_alloc(problem->band_count, sizeof *levels);
    spot_band_search(problem, comparing->wishes, levels, &candidate);
    if (!adopt(comparing, &candidate, levels, by_band)) {
        spot_band_repair(problem, comparing->wishes, levels, &candidate);
        adopt(comparing, &candidate, levels, by_band);
    }
    SpotStatus status = spot_catalog_check_test(problem->catalog, &tests->items[0].test,
                                                &problem->rules.memory, error);
    if (status == SPOT_OK) {
        status = spot_band_confirm(problem, comparing->wishes, &tests->items[0].test, by_band,
                                   &comparing->result->confirmation, error);
    }
    spot_candidate_free(&problem->known);
    free(problem->known_levels);
    return status;
}

SpotStatus spot_generate_for_catalog(const SpotCatalog *catalog, SpotVerdictScope scope,
                                     const SpotMemory *memory, SpotWishes wishes,
                                     SpotComparison *result, SpotError *error) {
    Comparing comparing = {
        {.catalog = catalog, .known.before = SPOT_POWER_UP}, scope, wishes, result};
    *result = (SpotComparison){.memory = *memory};
    result->memory.topological |= !wishes.no_guards;
    SPOT_TRY(spot_catalog_check_memory(catalog, memory, error));
    add_test(&comparing, "generated", (SpotMarch){0});
    SPOT_TRY(add_published(&comparing, "March C-", error));
    SPOT_TRY(add_published(&comparing, "March SS", error));
    SPOT_TRY(add_procedure(&comparing, error));
    result->verdicts = spot_alloc(result->tests.count, sizeof *result->verdicts);
    if (catalog->imported) {
        return compare_imported(&comparing, error);
    }
    SPOT_AUTO_FREE SpotDefectBand *bands =
        spot_catalog_bands(catalog, scope.defects, scope.corners, &comparing.problem.band_count);
    comparing.problem.bands = bands;
    set_rules(&comparing);
    return compare_bands(&comparing, error);
}

void spot_comparison_free(SpotComparison *result) {
    for (size_t i = 0; result->verdicts && i < result->tests.count; i++) {
        free(result->verdicts[i].items);
    }
    free(result->verdicts);
    spot_march_list_free(&result->tests);
    *result = (SpotComparison){0};
}
