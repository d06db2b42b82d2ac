/* The search runs on a narrow memory of single bits, which is quick. Word backgrounds are added
 * next, and last whatever the real memory still needs. */
#include "march/generate/generate.h"

#include "base/interner.h"
#include "march/generate/fault_oracle.h"
#include "march/generate/stage.h"
#include "march/simulate/fast.h"

#include <math.h>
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

/* The candidate's elements before the first on a background. It borrows them. */
static SpotCandidate solid_part(const SpotCandidate *candidate) {
    SpotCandidate solid = *candidate;
    for (solid.length = 0; solid.length < candidate->length; solid.length++) {
        SpotMark mark = candidate->marks[solid.length];
        if (mark.begins && mark.background != SPOT_SOLID) {
            break;
        }
    }
    return solid;
}

/* What two bits need beyond the solid background. A few faults need a write that changes only one
 * of them, and so a change of background; narrower words get that from add_missing, in fewer
 * cycles.
 */
static SpotStatus find_section(const Generation *job, SpotCandidate *section, SpotError *error) {
    SpotRules rules = narrowed(job, 2);
    SpotCandidate solid = solid_part(&job->candidate);
    rules.traits.backgrounds = 1U << SPOT_WORD_1;
    rules.avoids_solid = true;
    SPOT_TRY(spot_stage_supplement(&rules, job->faults, job->wishes, &solid, true, section, error));
    if (job->rules.memory.word_bits <= SPOT_MAX_WORD_BITS) {
        return SPOT_OK;
    }
    SPOT_AUTO(spot_candidate_free) SpotCandidate both = {0};
    SPOT_AUTO(spot_candidate_free) SpotCandidate rest = {0};
    spot_candidate_copy(&solid, &both);
    spot_candidate_extend(&both, section);
    rules.avoids_solid = false;
    SPOT_TRY(spot_stage_supplement(&rules, job->faults, job->wishes, &both, true, &rest, error));
    spot_candidate_extend(section, &rest);
    if (rest.length > 0) {
        SPOT_TRY(
            spot_stage_supplement(&rules, job->faults, job->wishes, &solid, true, &rest, error));
        spot_candidate_copy(rest.length < section->length ? &rest : section, &both);
        spot_candidate_copy(&both, section);
    }
    return SPOT_OK;
}

/* Any two bits of a word are opposite on some word background, so what two bits need on the first
 * one is repeated on each. */
static SpotStatus add_backgrounds(Generation *job, SpotError *error) {
    SPOT_AUTO(spot_candidate_free) SpotCandidate section = {0};
    SPOT_TRY(find_section(job, &section, error));
    for (unsigned background = SPOT_WORD_1; job->rules.traits.backgrounds >> background;
         background++) {
        for (SpotMark *mark = section.marks; mark && mark < section.marks + section.length;
             mark++) {
            mark->background = mark->background == SPOT_SOLID ? SPOT_SOLID : (uint8_t)background;
        }
        spot_candidate_extend(&job->candidate, &section);
    }
    return SPOT_OK;
}

static SpotStatus simulate(Generation *job, const SpotMemory *asked, SpotError *error) {
    SpotGenerated *result = job->result;
    spot_candidate_write(&job->candidate, &job->rules, asked, &result->test);
    result->memory = *asked;
    result->memory.topological |= job->rules.memory.topological;
    return spot_simulate(&result->test, &result->memory, job->faults, result->coverages,
                         &job->wishes.watcher, error);
}

/* Appends what the faults that are missed need in words of up to this many bits. */
static SpotStatus add_missing(Generation *job, const SpotMemory *asked, uint32_t most_bits,
                              SpotError *error) {
    enum { MOST_BIT_CHOICES = 1 << 12 }; /* for a fault's cells; each is a goal in many places */
    SPOT_AUTO(spot_fault_set_free) SpotFaultSet missed = {0};
    SPOT_AUTO(spot_candidate_free) SpotCandidate rest = {0};
    SpotRules rules = job->rules;
    rules.memory.word_bits = asked->word_bits < most_bits ? asked->word_bits : most_bits;
    for (size_t i = 0; i < job->faults->count; i++) {
        const SpotMarchFault *fault = &job->faults->items[i];
        if (spot_coverage_worst(job->result->coverages[i]) < spot_fault_prospect(fault, &rules) &&
            pow(rules.memory.word_bits, spot_fault_shape(fault).cells) <= MOST_BIT_CHOICES) {
            spot_fault_set_add(&missed, fault);
        }
    }
    SPOT_TRY(
        spot_stage_supplement(&rules, &missed, job->wishes, &job->candidate, false, &rest, error));
    if (rest.length > 0) {
        spot_candidate_extend(&job->candidate, &rest);
        SPOT_TRY(simulate(job, asked, error));
    }
    return SPOT_OK;
}

/* Single bits come first, so that what shorts need is in the test's head. */
static SpotStatus finish(Generation *job, const SpotMemory *memory, bool frees_directions,
                         SpotError *error) {
    SpotMemory bits = *memory;
    bits.word_bits = job->rules.traits.backgrounds ? 2 : 1;
    SPOT_TRY(simulate(job, &bits, error));
    if (narrowed(job, 1).memory.columns != memory->columns) {
        SPOT_TRY(add_missing(job, &bits, bits.word_bits, error));
    }
    if (memory->word_bits > 1) {
        job->rules.traits.backgrounds = spot_standard_backgrounds(memory) & ~(1U << SPOT_SOLID);
        SPOT_TRY(add_backgrounds(job, error));
        SPOT_TRY(simulate(job, memory, error));
        bool is_wide = memory->word_bits > SPOT_MAX_WORD_BITS;
        SPOT_TRY(add_missing(job, memory, is_wide ? SPOT_BENCH_CELLS : memory->word_bits, error));
    }
    return spot_stage_confirm(job->faults, job->wishes, frees_directions, job->result, error);
}

static SpotStatus run(Generation *job, const SpotMemory *memory, SpotError *error) {
    SpotRules bits = narrowed(job, 1);
    SPOT_TRY(bits.memory.ports == 1
                 ? spot_stage_search(&bits, job->faults, job->wishes, &job->candidate, error)
                 : spot_stage_schedule(&bits, job->faults, job->wishes, &job->candidate,
                                       job->result, error));
    /* Each ⇕ costs a simulation, which words and all four guards make slow. */
    bool frees_directions = memory->word_bits == 1 && job->rules.traits.guards != SPOT_ALL_GUARDS;
    return finish(job, memory, frees_directions, error);
}

SpotStatus spot_stage_finish(const SpotRules *rules, const SpotFaultSet *faults, SpotWishes wishes,
                             const SpotCandidate *candidate, SpotGenerated *result,
                             SpotError *error) {
    *result = (SpotGenerated){.coverages = spot_alloc(faults->count, sizeof(SpotCoverage))};
    Generation job = {faults, wishes, *rules, {.before = SPOT_POWER_UP}, result};
    spot_candidate_copy(candidate, &job.candidate);
    SpotStatus status = finish(&job, &rules->memory, false, error);
    spot_candidate_free(&job.candidate);
    return status;
}

/* The fault's number among those that differ in what they do. */
static size_t number_of(SpotInterner *seen, const SpotMarchFault *fault) {
    SPOT_AUTO(spot_text_free) SpotText key = {0};
    spot_text_printf(&key, "%s %d %d ", fault->name, fault->each_port, fault->trusts_sharing);
    if (fault->linked.names_ports) {
        spot_text_add_bytes(&key, (const char *)&fault->linked.ports, sizeof fault->linked.ports);
    }
    return spot_interner_add(seen, key.data, key.length);
}

/* A list such as faults.csv names a primitive many times, and each is searched for once. */
SpotStatus spot_generate(const SpotMemory *memory, const SpotFaultSet *faults, SpotWishes wishes,
                         SpotGenerated *result, SpotError *error) {
    SPOT_AUTO(spot_interner_free) SpotInterner seen = {0};
    SPOT_AUTO(spot_fault_set_free) SpotFaultSet distinct = {0};
    SPOT_AUTO_FREE size_t *numbers = spot_alloc(faults->count, sizeof *numbers);
    for (size_t i = 0; i < faults->count; i++) {
        numbers[i] = number_of(&seen, &faults->items[i]);
        if (numbers[i] == distinct.count) {
            spot_fault_set_add_wary(&distinct, &faults->items[i]);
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

double spot_wished_seconds(const SpotMarch *test, const SpotMemory *memory,
                           const SpotWishes *wishes) {
    return spot_march_seconds(test, memory, wishes->cycle_seconds, wishes->delay_seconds);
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
    if (wishes && wishes->no_delays && spot_fault_needs_delay(fault)) {
        return "it needs a delay";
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
