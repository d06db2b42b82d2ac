#include "march/bist/coverage.h"

#include "fp_db/primitive_text.h"
#include "march/bist/decoder_fault.h"
#include "march/bist/run.h"
#include "march/bist/trace.h"
#include "march/simulate/plain.h"

#include <stdlib.h>

typedef struct {
    const SpotBist *bist;
    const SpotMarchList *rivals;
    SpotBistCoverage coverage;
} InjectionJob;

/* Takes the name and the place. The result is valid until the next call. */
static SpotInjected *add(InjectionJob *job, const char *model, char *name, char *place) {
    SpotInjected item = {
        .model = spot_strdup(model), .name = name, .place = place, .in_paper = true};
    SPOT_PUSH(job->coverage.items, job->coverage.count, item);
    return &job->coverage.items[job->coverage.count - 1];
}

static SpotInjected *add_at(InjectionJob *job, const char *model, char *name, SpotPlace cell) {
    SpotInjected *item = add(job, model, name, spot_format("%u,%u", cell.row, cell.column));
    item->is_edge = spot_neighbourhood_of(&job->bist->memory, cell).count < 5;
    return item;
}

static void inject_stuck_cells(InjectionJob *job) {
    const SpotMemory *memory = &job->bist->memory;
    for (uint64_t i = 0; i < 2 * spot_memory_words(memory); i++) {
        SpotPrimitive stuck = {.when = SPOT_WHEN_ALWAYS,
                               .part_count = 1,
                               .parts = {{.initial = SPOT_NONE}},
                               .final = (SpotValue)(i % 2),
                               .read = SPOT_NONE};
        SpotMarchFault fault = {.kind = SPOT_FAULT_PRIMITIVES, .linked = {1, {stuck}}};
        SpotPlace cell = spot_memory_word_at(memory, i / 2);
        SpotInjection injection = {&fault, {{cell}, SPOT_ANY_PORTS}};
        SpotInjected *item = add_at(job, "SAF", spot_primitive_text(&stuck), cell);
        item->verdicts[0] =
            spot_bist_run_worst(job->bist, spot_injection_hooks(&injection), &cell, 1).verdict;
        for (size_t j = 0; j < job->rivals->count; j++) {
            item->verdicts[1 + j] =
                spot_plain_simulate_at(&job->rivals->items[j].test, memory, &injection);
        }
    }
}

/* `traces` has the self-test's, then each march test's. */
static void inject_neighbourhood(InjectionJob *job, SpotPatternKind kind,
                                 const SpotNeighbourhood *place, SpotTrace *const *traces) {
    size_t count = 0;
    SPOT_AUTO_FREE SpotPatternFault *faults = spot_pattern_faults(kind, place->count, &count);
    for (size_t i = 0; i < count; i++) {
        SpotInjected *item =
            add_at(job, spot_pattern_models[kind], spot_pattern_text(&faults[i]), place->cells[0]);
        item->in_paper = kind == SPOT_PATTERN_STATIC || kind == SPOT_PATTERN_POSITIVE ||
                         kind == SPOT_PATTERN_NEGATIVE;
        for (size_t j = 0; j <= job->rivals->count; j++) {
            item->verdicts[j] = spot_trace_detects(traces[j], &faults[i]);
        }
    }
}

static void inject_patterns(InjectionJob *job) {
    const SpotMemory *memory = &job->bist->memory;
    size_t cells = spot_memory_words(memory);
    size_t tests = 1 + job->rivals->count;
    SPOT_AUTO_FREE SpotTrace **traces = spot_alloc(cells * tests, sizeof(SpotTrace *));
    for (size_t i = 0; i < cells * tests; i++) {
        SpotNeighbourhood place =
            spot_neighbourhood_of(memory, spot_memory_word_at(memory, i / tests));
        traces[i] = i % tests == 0
                        ? spot_trace_bist(job->bist, &place)
                        : spot_trace_march(&job->rivals->items[i % tests - 1].test, memory, &place);
    }
    for (SpotPatternKind kind = 0; kind < SPOT_PATTERN_KIND_COUNT; kind++) {
        for (size_t i = 0; i < cells; i++) {
            SpotNeighbourhood place = spot_neighbourhood_of(memory, spot_memory_word_at(memory, i));
            inject_neighbourhood(job, kind, &place, &traces[i * tests]);
        }
    }
    for (size_t i = 0; i < cells * tests; i++) {
        spot_trace_free(traces[i]);
    }
}

/* The long array test runs only for what the decoder tests miss. */
static SpotVerdict run_on_decoder(const SpotBist *bist, SpotArrayHooks hooks) {
    SpotBist tail = spot_bist_decoder_tests(bist);
    SpotVerdict verdict = spot_bist_run_worst(&tail, hooks, NULL, 0).verdict;
    return verdict == SPOT_DETECTED ? verdict : spot_bist_run_worst(bist, hooks, NULL, 0).verdict;
}

static void inject_decoder(InjectionJob *job, const char *model, const SpotDecoderFault *fault) {
    char *place = spot_decoder_uses_y(fault->type)
                      ? spot_format("%u,%u", fault->addresses[0], fault->addresses[1])
                      : spot_format("%u", fault->addresses[0]);
    SpotInjected *item = add(job, model, spot_decoder_name(fault), place);
    item->verdicts[0] = run_on_decoder(job->bist, spot_decoder_hooks(fault));
    SPOT_AUTO(spot_array_free)
    SpotArray array = spot_array_new(&job->bist->memory, spot_decoder_hooks(fault));
    for (size_t i = 0; i < job->rivals->count; i++) {
        spot_array_fill(&array, SPOT_UNKNOWN);
        item->verdicts[1 + i] = spot_array_run_test(&array, &job->rivals->items[i].test);
    }
}

static void inject_decoders(InjectionJob *job, const SpotDecoderType *type) {
    const SpotMemory *memory = &job->bist->memory;
    SPOT_AUTO_FREE char *model = spot_format("decoder %s", type->name);
    size_t count = 0;
    SPOT_AUTO_FREE SpotDecoderFault *faults = spot_decoder_variants(type, &count);
    for (SpotDecoderFault *fault = faults; fault < faults + count; fault++) {
        uint32_t lines = fault->is_columns ? memory->columns : memory->rows;
        for (uint32_t pair = 0; pair < lines * lines; pair++) {
            fault->addresses[0] = pair / lines;
            fault->addresses[1] = pair % lines;
            if (spot_decoder_fits(fault, memory) && !spot_decoder_is_repeat(fault)) {
                inject_decoder(job, model, fault);
            }
        }
    }
}

static void inject_comparators(InjectionJob *job) {
    size_t count = 0;
    SPOT_AUTO_FREE SpotComparatorFault *faults =
        spot_comparator_faults(job->bist->memory.columns / 2, &count);
    SPOT_AUTO(spot_array_free) SpotArray array = spot_bist_array(job->bist, (SpotArrayHooks){0});
    for (size_t i = 0; i < count; i++) {
        SpotInjected *item =
            add(job, "comparator", spot_comparator_fault_name(faults[i]), spot_strdup(""));
        item->in_comparator = true;
        spot_array_fill(&array, SPOT_UNKNOWN);
        item->verdicts[0] = spot_bist_run(job->bist, &array, faults[i]).verdict;
    }
}

SpotBistCoverage spot_bist_coverage(const SpotBist *bist, const SpotMarchList *rivals) {
    InjectionJob job = {bist, rivals, {0}};
    inject_stuck_cells(&job);
    inject_patterns(&job);
    for (size_t i = 0; i < SPOT_DECODER_TYPE_COUNT; i++) {
        inject_decoders(&job, &spot_decoder_types[i]);
    }
    inject_comparators(&job);
    return job.coverage;
}

void spot_bist_coverage_free(SpotBistCoverage *coverage) {
    for (size_t i = 0; i < coverage->count; i++) {
        free(coverage->items[i].model);
        free(coverage->items[i].name);
        free(coverage->items[i].place);
    }
    free(coverage->items);
    *coverage = (SpotBistCoverage){0};
}
