/* The search runs on a narrow memory of single bits, which is quick. Word backgrounds are added
 * next, and last whatever the real memory still needs. */
#include "march/generate/generate.h"

#include "base/names.h"
#include "march/generate/fault_oracle.h"
#include "march/generate/stage.h"
#include "march/simulate/fast.h"

#include <stdlib.h>

typedef struct {
    const SpotFaultSet *faults;
    SpotWishes wishes;
    SpotRules rules; /* on the real geometry */
    SpotCandidate candidate;
    SpotGenerated *result;
} Generation;

/* Where guards stay within their column, a few columns show all that more would. */
static SpotRules narrowed(const Generation *job, uint32_t word_bits) {
    SpotRules rules = job->rules;
    uint32_t columns = 2;
    for (size_t i = 0; i < job->faults->count; i++) {
        uint32_t cells = spot_fault_shape(&job->faults->items[i]).cells;
        columns = cells > columns ? cells : columns;
    }
    if (rules.traits.guards && rules.traits.guards != SPOT_ALL_GUARDS &&
        columns < rules.memory.columns && !rules.memory.rows_first) {
        rules.memory.columns = columns;
        rules.memory.column_scramble.period = 0;
    }
    rules.memory.word_bits = word_bits;
    return rules;
}

/* Any two bits of a word are opposite on some word background, so what two bits need on the first
 * one is repeated on each. */
static SpotStatus add_backgrounds(Generation *job, SpotError *error) {
    SpotRules rules = narrowed(job, 2);
    rules.traits.backgrounds = 1U << SPOT_WORD_1;
    rules.avoids_solid = true;
    SPOT_AUTO(spot_candidate_free) SpotCandidate section = {0};
    SpotStatus status = spot_stage_supplement(&rules, job->faults, job->wishes, &job->candidate,
                                              true, &section, error);
    for (unsigned background = SPOT_WORD_1; job->rules.traits.backgrounds >> background;
         background++) {
        for (size_t i = 0; i < section.length; i++) {
            section.marks[i].background = (uint8_t)background;
        }
        spot_candidate_extend(&job->candidate, &section);
    }
    return status;
}

static SpotStatus simulate(Generation *job, const SpotMemory *asked, SpotError *error) {
    SpotGenerated *result = job->result;
    spot_candidate_write(&job->candidate, &job->rules, asked, &result->test);
    result->memory = *asked;
    result->memory.topological |= job->rules.memory.topological;
    return spot_simulate(&result->test, &result->memory, job->faults, result->coverages, error);
}

static SpotStatus add_missing(Generation *job, const SpotMemory *asked, SpotError *error) {
    SPOT_AUTO(spot_fault_set_free) SpotFaultSet missed = {0};
    SPOT_AUTO(spot_candidate_free) SpotCandidate rest = {0};
    for (size_t i = 0; i < job->faults->count; i++) {
        const SpotMarchFault *fault = &job->faults->items[i];
        if (spot_coverage_worst(job->result->coverages[i]) <
            spot_fault_prospect(fault, &job->rules)) {
            spot_fault_set_add(&missed, fault);
        }
    }
    SPOT_TRY(spot_stage_supplement(&job->rules, &missed, job->wishes, &job->candidate, false, &rest,
                                   error));
    if (rest.length > 0) {
        spot_candidate_extend(&job->candidate, &rest);
        SPOT_TRY(simulate(job, asked, error));
    }
    return SPOT_OK;
}

static SpotStatus run(Generation *job, const SpotMemory *memory, SpotError *error) {
    SpotRules bits = narrowed(job, 1);
    SPOT_TRY(bits.memory.ports == 1
                 ? spot_stage_search(&bits, job->faults, job->wishes, &job->candidate, error)
                 : spot_stage_schedule(&bits, job->faults, job->wishes, &job->candidate,
                                       job->result, error));
    if (memory->word_bits > 1) {
        job->rules.traits.backgrounds = spot_standard_backgrounds(memory) & ~(1U << SPOT_SOLID);
        SPOT_TRY(add_backgrounds(job, error));
    }
    SPOT_TRY(simulate(job, memory, error));
    if (memory->word_bits > 1 || bits.memory.columns != memory->columns) {
        SPOT_TRY(add_missing(job, memory, error));
    }
    /* Each ⇕ costs a simulation, which words and all four guards make slow. */
    bool frees_directions = memory->word_bits == 1 && job->rules.traits.guards != SPOT_ALL_GUARDS;
    return spot_stage_confirm(job->faults, job->wishes.effort, frees_directions, job->result,
                              error);
}

/* A list such as faults.csv names a primitive many times, and each is searched for once. */
SpotStatus spot_generate(const SpotMemory *memory, const SpotFaultSet *faults, SpotWishes wishes,
                         SpotGenerated *result, SpotError *error) {
    SPOT_AUTO(spot_names_free) SpotNames names = {0};
    SPOT_AUTO(spot_fault_set_free) SpotFaultSet distinct = {0};
    SPOT_AUTO_FREE size_t *numbers = spot_alloc(faults->count, sizeof *numbers);
    for (size_t i = 0; i < faults->count; i++) {
        SPOT_AUTO_FREE char *key =
            spot_format("%s %d", faults->items[i].name, faults->items[i].each_port);
        numbers[i] = spot_names_add(&names, key);
        if (numbers[i] == distinct.count) {
            spot_fault_set_add(&distinct, &faults->items[i]);
        }
    }
    *result = (SpotGenerated){.memory = *memory,
                              .coverages = spot_alloc(faults->count, sizeof(SpotCoverage))};
    Generation job = {&distinct,
                      wishes,
                      spot_rules_for(memory, &distinct, wishes),
                      {.before = SPOT_POWER_UP},
                      result};
    SpotStatus status = run(&job, memory, error);
    for (size_t i = faults->count; i-- > 0;) {
        result->coverages[i] = result->coverages[numbers[i]];
    }
    spot_candidate_free(&job.candidate);
    return status;
}

void spot_generated_free(SpotGenerated *result) {
    spot_march_free(&result->test);
    free(result->coverages);
    *result = (SpotGenerated){0};
}

const char *spot_generate_obstacle(const SpotMemory *memory, const SpotMarchFault *fault,
                                   const SpotWishes *wishes, SpotVerdict reached) {
    if (!spot_linked_fits(&fault->linked, memory)) {
        return "the memory's ports cannot apply its operations";
    }
    if (spot_fault_needs_two_writes(fault, memory)) {
        return "it needs two writes in a cycle, and a march test has one";
    }
    if (reached == SPOT_POSSIBLE) {
        return "its only symptom can be a ?";
    }
    if (!wishes) {
        return "the procedure has no part for it";
    }
    if (wishes->at_once > 0 && spot_fault_most_ports(fault) > wishes->at_once) {
        return "it needs more ports at once";
    }
    if (wishes->no_guards && spot_fault_guards(fault, memory)) {
        return "it needs march guards";
    }
    return "in some placement, no march test was found to show it";
}
