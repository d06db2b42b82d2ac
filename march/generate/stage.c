#include "march/generate/stage.h"

#include "march/generate/anneal.h"
#include "march/generate/compact.h"
#include "march/generate/complete.h"
#include "march/generate/fault_oracle.h"
#include "march/generate/joint_oracle.h"

#include <stdlib.h>

static bool is_decoder_fault(const SpotMarchFault *fault) {
    return fault->kind != SPOT_FAULT_PRIMITIVES && spot_fault_is_local(fault);
}

void spot_rules_allow_delays(SpotRules *rules, SpotWishes wishes) {
    double sweep_seconds = wishes.cycle_seconds * (double)spot_memory_words(&rules->memory);
    rules->delays = !wishes.no_delays;
    rules->delay_cycles = sweep_seconds > 0 ? wishes.delay_seconds / sweep_seconds : 0;
}

SpotRules spot_rules_for(const SpotMemory *memory, const SpotFaultSet *faults, SpotWishes wishes) {
    SpotRules rules = {.memory = *memory, .longest = SPOT_LONGEST_ELEMENT};
    bool needs_ports = wishes.at_once > 1;
    for (size_t i = 0; i < faults->count; i++) {
        const SpotMarchFault *fault = &faults->items[i];
        needs_ports |= spot_fault_most_ports(fault) > 1 || fault->each_port ||
                       fault->linked.names_ports || is_decoder_fault(fault);
        if (spot_fault_needs_delay(fault)) {
            spot_rules_allow_delays(&rules, wishes);
        }
        rules.traits.guards |= spot_fault_guards(fault, memory);
        rules.longest = spot_fault_shape(fault).is_dynamic ? 0 : rules.longest;
    }
    rules.at_once =
        wishes.at_once && wishes.at_once < memory->ports ? wishes.at_once : memory->ports;
    if (!needs_ports || memory->ports == 1) {
        rules.memory.ports = rules.at_once = 1;
        rules.memory.read_ports = rules.memory.write_ports = 1;
        rules.longest = 0;
    }
    if (wishes.no_guards || rules.at_once == 1) {
        rules.traits.guards = 0;
    }
    rules.memory.topological |= rules.traits.guards != 0;
    return rules;
}

void spot_candidate_move_to_port(SpotCandidate *candidate, const SpotMemory *memory, size_t port) {
    SpotMarchElement all = {SPOT_ORDER_UP, SPOT_SOLID, candidate->cycles, candidate->length, 0};
    SPOT_AUTO(spot_march_free) SpotMarch moved = {0};
    spot_march_append_for_port(&moved, &(SpotMarch){&all, 1}, memory, port);
    for (size_t i = 0; i < candidate->length; i++) {
        candidate->cycles[i] = moved.elements[0].cycles[i];
    }
}

void spot_candidate_write(const SpotCandidate *candidate, const SpotRules *rules,
                          const SpotMemory *memory, SpotMarch *test) {
    SPOT_AUTO(spot_candidate_free) SpotCandidate moved = {0};
    spot_candidate_copy(candidate, &moved);
    if (rules->memory.ports == 1) {
        spot_candidate_move_to_port(&moved, memory, spot_memory_default_port(memory));
    }
    spot_march_free(test);
    spot_candidate_append_to(&moved, test);
}

SpotStatus spot_stage_search(const SpotRules *rules, const SpotFaultSet *faults, SpotWishes wishes,
                             SpotCandidate *candidate, SpotError *error) {
    SPOT_AUTO(spot_fault_oracle_free) SpotOracle oracle = {0};
    candidate->length = 0;
    candidate->before = SPOT_POWER_UP;
    SPOT_TRY(spot_fault_oracle_new(rules, faults, &oracle, error));
    SpotMarchSearch search = spot_search_of(&oracle, rules, wishes);
    spot_search_whole(&search, candidate);
    return SPOT_OK;
}

SpotStatus spot_stage_supplement(const SpotRules *rules, const SpotFaultSet *faults,
                                 SpotWishes wishes, const SpotCandidate *first, bool stands_alone,
                                 SpotCandidate *rest, SpotError *error) {
    SPOT_AUTO(spot_fault_oracle_free) SpotOracle oracle = {0};
    SpotPasses passes = {0};
    SpotStatus status = spot_fault_oracle_new(rules, faults, &oracle, error);
    spot_candidate_passes(first, rules->memory.ports, &passes);
    rest->length = 0;
    rest->before = stands_alone ? SPOT_POWER_UP : passes.after;
    bool has_work = false;
    for (size_t i = 0; i < oracle.goal_count; i++) {
        SpotGoal *goal = &oracle.goals[i];
        uint32_t state =
            goal->level == SPOT_ESCAPED ? SPOT_GOAL_MET : spot_goal_run(&oracle, i, &passes);
        goal->level = state == SPOT_GOAL_MET ? SPOT_ESCAPED : goal->level;
        goal->start = stands_alone ? goal->start : state;
        has_work |= state != SPOT_GOAL_MET;
    }
    if (has_work) {
        SpotMarchSearch search = spot_search_of(&oracle, rules, wishes);
        spot_search_whole(&search, rest);
    }
    free(passes.items);
    return status;
}

/* The sections of a base test, in order. */
typedef enum { CELL_FAULTS, DECODER_FAULTS, INTER_PORT_FAULTS, SECTIONS } BaseSection;

static BaseSection section_of(const SpotMarchFault *fault) {
    if (spot_fault_most_ports(fault) > 1) {
        return INTER_PORT_FAULTS;
    }
    return is_decoder_fault(fault) ? DECODER_FAULTS : CELL_FAULTS;
}

static SpotStatus first_section(const SpotMemory *memory, const SpotFaultSet *faults,
                                SpotWishes wishes, SpotCandidate *candidate, SpotError *error) {
    SPOT_AUTO(spot_fault_set_free) SpotFaultSet cell_faults = {0};
    for (size_t i = 0; i < faults->count; i++) {
        if (section_of(&faults->items[i]) == CELL_FAULTS) {
            spot_fault_set_add(&cell_faults, &faults->items[i]);
            cell_faults.items[cell_faults.count - 1].each_port = false;
            cell_faults.items[cell_faults.count - 1].linked.names_ports = false;
        }
    }
    wishes.at_once = 1;
    wishes.effort /= 4;
    SpotRules rules = spot_rules_for(memory, &cell_faults, wishes);
    SpotStatus status = spot_stage_search(&rules, &cell_faults, wishes, candidate, error);
    spot_candidate_move_to_port(candidate, memory, spot_memory_default_port(memory));
    return status;
}

static void note(SpotGenerated *result, const char *name, const SpotCandidate *candidate) {
    result->milestones[result->milestone_count++] = (SpotMilestone){name, candidate->length};
}

/* With more goals than this, looking at them all after each gain would take most of the work. */
enum { MANY_GOALS = 30000, SAMPLED_ROUNDS = 2 };
static const double sampled_effort_share = 0.08;

/* Each round shortens against samples of the goals, and then appends what that has lost. */
static void schedule_by_samples(SpotMarchSearch search, size_t first_length,
                                SpotCandidate *candidate, SpotGenerated *result) {
    SPOT_AUTO(spot_candidate_free) SpotCandidate trial = {0};
    search.oracle = spot_joint_oracle_new(NULL, search.oracle);
    search.effort *= sampled_effort_share;
    spot_search_complete_all(&search, NULL, candidate);
    note(result, "base test", candidate);
    for (size_t round = 0; round < SAMPLED_ROUNDS; round++) {
        spot_candidate_copy(candidate, &trial);
        spot_joint_oracle_sample(search.oracle, true);
        spot_search_embed(&search, round == 0 ? first_length : trial.length, &trial);
        spot_search_whole(&search, &trial);
        spot_joint_oracle_sample(search.oracle, false);
        spot_search_complete_all(&search, NULL, &trial);
        if (spot_candidate_cost(&trial, search.rules) <
            spot_candidate_cost(candidate, search.rules)) {
            spot_candidate_copy(&trial, candidate);
        }
    }
    note(result, "ports scheduled", candidate);
    spot_joint_oracle_free(search.oracle);
}

SpotStatus spot_stage_schedule(const SpotRules *rules, const SpotFaultSet *faults,
                               SpotWishes wishes, SpotCandidate *candidate, SpotGenerated *result,
                               SpotError *error) {
    SPOT_TRY(first_section(&rules->memory, faults, wishes, candidate, error));
    SPOT_AUTO(spot_fault_set_free) SpotFaultSet ordered = {0};
    for (size_t i = 0; i < SECTIONS * faults->count; i++) {
        if (section_of(&faults->items[i % faults->count]) == i / faults->count) {
            spot_fault_set_add(&ordered, &faults->items[i % faults->count]);
        }
    }
    SPOT_AUTO(spot_fault_oracle_free) SpotOracle oracle = {0};
    SPOT_TRY(spot_fault_oracle_new(rules, &ordered, &oracle, error));
    SpotMarchSearch search = spot_search_of(&oracle, rules, wishes);
    size_t first_length = candidate->length;
    if (oracle.goal_count > MANY_GOALS) {
        schedule_by_samples(search, first_length, candidate, result);
        return SPOT_OK;
    }
    spot_search_complete(&search, 0, candidate);
    note(result, "base test", candidate);
    spot_search_spare_delays(&search, candidate);
    spot_search_embed(&search, first_length, candidate);
    spot_search_prune(&search, candidate);
    spot_search_shorten(&search, candidate);
    note(result, "ports scheduled", candidate);
    spot_search_prune(&search, candidate);
    spot_search_tidy(&search, candidate);
    note(result, "dangling reads removed", candidate);
    return SPOT_OK;
}
