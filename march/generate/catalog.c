#include "march/generate/catalog.h"

#include "march/catalog/apply.h"
#include "march/catalog/fast/proxy.h"
#include "march/catalog/imported.h"
#include "march/catalog/start.h"
#include "march/generate/band_search.h"
#include "march/generate/procedure.h"
#include "march/generate/stage.h"
#include "march/notation/text.h"

#include <stdlib.h>

/* The most that a bounded comparison takes on, in proxies times ports times the procedure's length.
 * The two-port reference cell at one corner has 1.4 million. */
static const double bounded_size = 8e6;
static const double bounded_procedure_effort = 0.1;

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
    SpotMarch test = {0};
    SPOT_TRY(spot_march_parse(NULL, 1, spot_published_find(name)->notation, &test, error));
    spot_march_apply_ports(&test, memory, 1U << spot_memory_default_port(memory));
    add_if_fit(comparing, name, test);
    return SPOT_OK;
}

/* A cell that does not survive a read beside a write gets the procedure's other form. */
static SpotStatus add_procedure(Comparing *comparing, SpotError *error) {
    SpotMemory memory = comparing->result->memory;
    SpotWishes wishes = SPOT_DEFAULT_WISHES;
    wishes.no_delays = comparing->wishes.no_delays;
    wishes.effort = comparing->wishes.is_bounded ? bounded_procedure_effort : wishes.effort;
    for (int tries = memory.exclusive ? 1 : 2; tries > 0; tries--) {
        SpotMarch parts[SPOT_PROCEDURE_PARTS];
        SpotMarch test = {0};
        SpotStatus status =
            spot_procedure_parts(&memory, comparing->scope.each_port, wishes, parts, error);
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
    const SpotFaultSet *further = comparing->problem.faults;
    size_t own_count = faults.count;
    for (size_t i = 0; i < further->count; i++) {
        spot_fault_set_add(&faults, &further->items[i]);
    }
    SPOT_AUTO(spot_generated_free) SpotGenerated generated = {0};
    SPOT_TRY(spot_generate(&result->memory, &faults, comparing->wishes, &generated, error));
    result->tests.items[0].test = spot_march_copy(&generated.test);
    result->confirmation = generated.confirmation;
    for (size_t i = 0; i < further->count; i++) {
        result->coverages[i] = generated.coverages[own_count + i];
    }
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

/* Along a long row, the accesses to the other words are such reads. */
static size_t longest_burst(const SpotBandProblem *problem, const SpotMemory *memory) {
    size_t burst = 0;
    for (size_t i = 0;
         i < problem->band_count && (memory->rows_first || memory->columns < 2 * SPOT_BURST_CYCLES);
         i++) {
        const SpotDefectBand *band = &problem->bands[i];
        SpotMachine machine = spot_machine_of(problem->catalog, band->response);
        size_t count = spot_machine_needs(&machine, band->first, band->last).count;
        burst = count > burst ? count : burst;
    }
    return burst > 2 ? burst : 0;
}

/* A defect lies between neighbouring cells. Those share a word only if a row has one, and word1
 * then gives them opposite data. */
static void set_rules(Comparing *comparing) {
    SpotBandProblem *problem = &comparing->problem;
    SpotMemory memory = comparing->result->memory;
    size_t at_once = comparing->wishes.at_once ? comparing->wishes.at_once : memory.ports;
    bool has_guards = at_once > 1 && !comparing->wishes.no_guards;
    bool has_word_1 = memory.columns == 1 && memory.word_bits > 1;
    SpotMarchElement widest = {.background = has_word_1 ? SPOT_WORD_1 : SPOT_SOLID};
    SpotMarch head = spot_march_head(&(SpotMarch){&widest, 1}, SPOT_CATALOG_SPAN_BITS, &memory);
    bool is_dynamic = problem->catalog->depth > 1;
    for (size_t i = 0; i < problem->faults->count; i++) {
        is_dynamic |= spot_fault_shape(&problem->faults->items[i]).is_dynamic;
    }
    problem->rules = (SpotRules){
        .memory = memory,
        .at_once = at_once,
        .traits = {has_guards ? SPOT_ALL_GUARDS : 0, spot_march_traits(&head).backgrounds},
        .longest = is_dynamic ? 0 : SPOT_LONGEST_ELEMENT,
        .burst = longest_burst(problem, &memory),
        .allows = cell_survives,
        .context = problem};
    spot_rules_allow_delays(&problem->rules, comparing->wishes);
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
                       &problem->rules.memory, &comparing->wishes.watcher, by_band);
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
        problem->known.levels[i] = spot_verdict_best(problem->known.levels[i], level);
    }
    if (is_allowed) {
        spot_candidate_extend(&problem->known.candidate, &candidate);
    }
}

/* Writes each value, and reads it for a whole burst through these ports at once. */
static void append_hammer(const SpotMemory *memory, uint32_t readers, SpotMarch *test) {
    SpotMarchCycle cycles[1 + SPOT_BURST_CYCLES + 1] = {0};
    for (size_t i = 1; i < SPOT_COUNT(cycles); i++) {
        for (size_t port = 0; port < memory->ports; port++) {
            cycles[i].ports[port] = (readers >> port) & 1U
                                        ? (SpotOp){SPOT_OP_READ, SPOT_AT_BASE, SPOT_NONE}
                                        : (SpotOp){0};
        }
    }
    for (uint8_t value = 0; value < 2; value++) {
        cycles[0].ports[spot_memory_default_port(memory)] =
            (SpotOp){SPOT_OP_WRITE, SPOT_AT_BASE, value};
        spot_march_append(
            test, &(SpotMarchElement){SPOT_ORDER_UP, SPOT_SOLID, cycles, SPOT_COUNT(cycles), 0});
    }
}

/* Random elements are too short for a cell that flips only after many reads. This tries bursts on
 * the bands that count reads and are still open, and keeps them if they gain anything. */
static void learn_from_hammer(SpotBandProblem *problem, bool is_at_once) {
    SPOT_AUTO(spot_march_free) SpotMarch test = {0};
    uint32_t readers = problem->rules.memory.read_ports;
    for (uint32_t left = readers; left; left = is_at_once ? 0 : left & (left - 1)) {
        append_hammer(&problem->rules.memory, is_at_once ? readers : left & -left, &test);
    }
    SPOT_AUTO_FREE SpotDefectBand *open = NULL;
    SPOT_AUTO_FREE size_t *numbers = spot_alloc(problem->band_count, sizeof *numbers);
    size_t count = 0;
    for (size_t i = 0; i < problem->band_count; i++) {
        const SpotDefectBand *band = &problem->bands[i];
        SpotMachine machine = spot_machine_of(problem->catalog, band->response);
        if (problem->known.levels[i] < SPOT_DETECTED &&
            spot_machine_needs(&machine, band->first, band->last).count > 2) {
            numbers[count] = i;
            SPOT_PUSH(open, count, *band);
        }
    }
    assert(test.element_count > 0 && test.elements);
    if (count == 0 || !spot_rules_allow(&problem->rules, &test.elements[0].cycles[1])) {
        return;
    }
    SPOT_AUTO_FREE SpotVerdict *found = spot_alloc(count, sizeof *found);
    SPOT_AUTO_FREE SpotVerdict *by_band = spot_alloc(problem->band_count, sizeof *by_band);
    spot_band_verdicts(problem->catalog, open, count, &test, &problem->rules.memory, NULL, found);
    bool gains = false;
    for (size_t i = 0; i < count; i++) {
        by_band[numbers[i]] = found[i];
        gains |= level_of(found[i]) > problem->known.levels[numbers[i]];
    }
    if (gains) {
        learn_from(problem, &test, by_band);
    }
}

/* Adds what the further faults need in words, and has the plain simulator confirm them. */
static SpotStatus finish_faults(Comparing *comparing, const SpotCandidate *candidate,
                                SpotError *error) {
    SpotComparison *result = comparing->result;
    const SpotFaultSet *faults = comparing->problem.faults;
    SpotRules rules = comparing->problem.rules;
    rules.memory = result->memory;
    SPOT_AUTO(spot_generated_free) SpotGenerated generated = {0};
    SPOT_TRY(spot_stage_finish(&rules, faults, comparing->wishes, candidate, &generated, error));
    spot_march_free(&result->tests.items[0].test);
    result->tests.items[0].test = spot_march_copy(&generated.test);
    result->confirmation.placements += generated.confirmation.placements;
    for (size_t i = 0; i < faults->count; i++) {
        result->coverages[i] = generated.coverages[i];
    }
    return SPOT_OK;
}

static SpotStatus compare_bands(Comparing *comparing, SpotError *error) {
    SpotBandProblem *problem = &comparing->problem;
    SpotComparison *result = comparing->result;
    const SpotMarch *test = &result->tests.items[0].test;
    SPOT_TRY(check_size(comparing, error));
    SPOT_AUTO_FREE SpotVerdict *by_band = spot_alloc(problem->band_count, sizeof *by_band);
    for (size_t i = result->tests.count; i-- > 1;) {
        run_test(comparing, i, by_band);
        learn_from(problem, &result->tests.items[i].test, by_band);
    }
    learn_from_hammer(problem, false);
    if (result->memory.ports > 1) {
        learn_from_hammer(problem, true);
    }
    SPOT_AUTO(spot_candidate_free) SpotCandidate candidate = {0};
    SPOT_AUTO_FREE SpotVerdict *levels = spot_alloc(problem->band_count, sizeof *levels);
    SPOT_TRY(spot_band_search(problem, comparing->wishes, levels, &candidate, error));
    if (!adopt(comparing, &candidate, levels, by_band)) {
        spot_band_repair(problem, comparing->wishes, levels, &candidate);
        adopt(comparing, &candidate, levels, by_band);
    }
    SPOT_TRY(
        spot_band_confirm(problem, comparing->wishes, test, by_band, &result->confirmation, error));
    SPOT_TRY(problem->faults->count > 0 ? finish_faults(comparing, &candidate, error) : SPOT_OK);
    return spot_catalog_check_test(problem->catalog, test, &result->memory, error);
}

SpotStatus spot_generate_for_catalog(const SpotCatalog *catalog, SpotVerdictScope scope,
                                     const SpotFaultSet *faults, const SpotMemory *memory,
                                     SpotWishes wishes, SpotComparison *result, SpotError *error) {
    SPOT_AUTO(spot_fault_set_free) SpotFaultSet wary = {0};
    for (size_t i = 0; i < faults->count; i++) {
        spot_fault_set_add_wary(&wary, &faults->items[i]);
    }
    Comparing comparing = {
        {.catalog = catalog, .known.candidate.before = SPOT_POWER_UP, .faults = &wary},
        scope,
        wishes,
        result};
    SpotBandProblem *problem = &comparing.problem;
    *result = (SpotComparison){.memory = *memory,
                               .coverages = spot_alloc(faults->count, sizeof(SpotCoverage))};
    result->memory.topological |= memory->ports > 1 && !wishes.no_guards;
    SPOT_TRY(spot_catalog_check_memory(catalog, memory, error));
    add_test(&comparing, "generated", (SpotMarch){0});
    if (!wishes.is_bounded) {
        SPOT_TRY(add_published(&comparing, "March C-", error));
        SPOT_TRY(add_published(&comparing, "March SS", error));
    }
    SPOT_TRY(add_procedure(&comparing, error));
    result->verdicts = spot_alloc(result->tests.count, sizeof *result->verdicts);
    if (catalog->imported) {
        return compare_imported(&comparing, error);
    }
    SPOT_AUTO_FREE SpotDefectBand *bands =
        spot_catalog_bands(catalog, scope.defects, scope.corners, &problem->band_count);
    SPOT_AUTO_FREE SpotVerdict *known = spot_alloc(problem->band_count, sizeof *known);
    problem->bands = bands;
    problem->known.levels = known;
    set_rules(&comparing);
    SpotStatus status = compare_bands(&comparing, error);
    spot_candidate_free(&problem->known.candidate);
    return status;
}

SpotStatus spot_head_verdicts(const SpotCatalog *catalog, SpotVerdictScope scope,
                              const SpotMarch *test, SpotMemory memory, SpotVerdicts *verdicts,
                              SpotError *error) {
    SpotMarch head =
        catalog->imported ? *test : spot_march_head(test, SPOT_CATALOG_SPAN_BITS, &memory);
    return spot_catalog_verdicts(catalog, scope, &head, &memory, verdicts, error);
}

void spot_comparison_free(SpotComparison *result) {
    for (size_t i = 0; result->verdicts && i < result->tests.count; i++) {
        free(result->verdicts[i].items);
    }
    free(result->verdicts);
    free(result->coverages);
    spot_march_list_free(&result->tests);
    *result = (SpotComparison){0};
}
