/* A long random test shows what can be reached on each band. The search then runs on a memory of a
 * few rows and columns, whose places are nearly all at an edge, where guards can do least. */
#include "march/generate/band_search.h"

#include "march/generate/band_oracle.h"
#include "march/generate/compact.h"
#include "march/generate/complete.h"

#include <stdlib.h>
#include <string.h>

/* At an effort of 1. Below the second figure the small memory is probed, which is quicker. */
static const double probe_cycles = 4000, effort_to_probe_real_memory = 0.2;
enum { LEAST_PROBE_CYCLES = 200, SMALL_SIDE = 3 };

typedef struct {
    const SpotBandProblem *problem;
    SpotRules rules;
    SpotBandOracle *oracle;
    SpotMarchSearch search;
    SpotPasses passes;
} Hunt;

static Hunt *hunt_new(const SpotBandProblem *problem, SpotWishes wishes, bool is_small,
                      const SpotVerdict *levels) {
    Hunt *hunt = spot_alloc(1, sizeof *hunt);
    *hunt = (Hunt){.problem = problem, .rules = problem->rules};
    if (is_small) {
        hunt->rules.memory = spot_memory_reduce(&problem->rules.memory, SMALL_SIDE, 0);
    }
    hunt->oracle =
        spot_band_oracle_new(problem->catalog, problem->bands, problem->band_count, &hunt->rules);
    memcpy(hunt->oracle->levels, levels, problem->band_count * sizeof *levels);
    hunt->search =
        (SpotMarchSearch){&hunt->oracle->base, &hunt->rules, {wishes.seed}, wishes.effort};
    return hunt;
}

static void hunt_free(Hunt *hunt) {
    spot_band_oracle_free(hunt->oracle);
    free(hunt->passes.items);
    free(hunt);
}

static SpotCandidate random_candidate(SpotMarchSearch *search, size_t length) {
    const SpotRules *rules = search->rules;
    SpotRandom *random = &search->random;
    SpotCandidate candidate = {.before = SPOT_POWER_UP};
    spot_search_complete(search, 0, &candidate);
    for (size_t left = 0; candidate.length < length; left--) {
        SpotMark mark = {0};
        if (left == 0) {
            left = 1 + spot_random_below(random, SPOT_LONGEST_ELEMENT);
            mark.begins = true;
            mark.descends = spot_random_below(random, 2);
            mark.after_delay = spot_random_below(random, 4) == 0;
            mark.background = (uint8_t)spot_rules_random_background(rules, random);
        }
        SpotMarchCycle cycle =
            spot_rules_random_cycle(rules, (1U << rules->memory.ports) - 1, random);
        spot_candidate_insert(&candidate, candidate.length, &cycle, mark);
    }
    return candidate;
}

/* Lowers the block's hopes to what the passes reach everywhere, or gives them up at what is known.
 */
static void probe_block(Hunt *hunt, const SpotBandBlock *block, SpotVerdict *hopes) {
    for (size_t turn = 0; turn < block->proxy_count;) {
        SpotBandMask missed = spot_band_oracle_missed(
            hunt->oracle, spot_band_block_proxy(block, turn), hopes, &hunt->passes);
        turn += !missed;
        for (; missed; missed &= missed - 1) {
            size_t band = block->first_band + (size_t)__builtin_ctzll(missed);
            SpotVerdict lower = spot_level_below(hopes[band]);
            hopes[band] = lower > hunt->problem->known_levels[band] ? lower : SPOT_ESCAPED;
        }
    }
}

static void find_levels(const SpotBandProblem *problem, SpotWishes wishes, SpotVerdict *levels) {
    const SpotVerdict *known = problem->known_levels;
    Hunt *hunt = hunt_new(problem, wishes, wishes.effort < effort_to_probe_real_memory, known);
    const SpotBandSimulator *simulator = hunt->oracle->simulator;
    SPOT_AUTO(spot_candidate_free)
    SpotCandidate probe = random_candidate(
        &hunt->search, LEAST_PROBE_CYCLES + (size_t)(probe_cycles * wishes.effort));
    spot_candidate_passes(&probe, simulator->memory.ports, &hunt->passes);
    for (size_t i = 0; i < problem->band_count; i++) {
        levels[i] = known[i] < SPOT_DETECTED ? SPOT_DETECTED : SPOT_ESCAPED;
    }
    for (size_t i = 0; i < simulator->block_count; i++) {
        probe_block(hunt, &simulator->blocks[i], levels);
    }
    for (size_t i = 0; i < problem->band_count; i++) {
        levels[i] = spot_verdict_best(levels[i], known[i]);
    }
    hunt_free(hunt);
}

/* Where no elements were found for a goal, the band's level falls with it; but not below what is
 * known, for which the known candidate is appended, once. */
static void meet_new_goals(Hunt *hunt, size_t first, bool *has_known, SpotCandidate *candidate) {
    SpotOracle *oracle = &hunt->oracle->base;
    SpotVerdict *levels = hunt->oracle->levels;
    spot_search_complete(&hunt->search, first, candidate);
    bool wants_known = false;
    for (size_t i = first; i < oracle->goal_count; i++) {
        SpotGoal goal = oracle->goals[i];
        SpotVerdict known = *has_known ? SPOT_ESCAPED : hunt->problem->known_levels[goal.group];
        wants_known |= goal.level < known;
        levels[goal.group] =
            spot_verdict_worst(levels[goal.group], spot_verdict_best(goal.level, known));
    }
    for (size_t i = 0; i < oracle->goal_count; i++) {
        oracle->goals[i].level = levels[oracle->goals[i].group];
    }
    if (wants_known) {
        spot_candidate_extend(candidate, &hunt->problem->known);
        *has_known = true;
    }
}

static void complete(Hunt *hunt, bool has_known, SpotCandidate *candidate) {
    SpotOracle *oracle = &hunt->oracle->base;
    size_t first = 0;
    do {
        meet_new_goals(hunt, first, &has_known, candidate);
        first = oracle->goal_count;
        spot_candidate_passes(candidate, hunt->rules.memory.ports, &hunt->passes);
    } while (oracle->widen(oracle, &hunt->passes, SIZE_MAX));
}

void spot_band_search(const SpotBandProblem *problem, SpotWishes wishes, SpotVerdict *levels,
                      SpotCandidate *candidate) {
    find_levels(problem, wishes, levels);
    Hunt *hunt = hunt_new(problem, wishes, true, levels);
    spot_candidate_copy(&problem->known, candidate);
    complete(hunt, true, candidate);
    spot_search_whole(&hunt->search, candidate);
    hunt_free(hunt);
}

void spot_band_repair(const SpotBandProblem *problem, SpotWishes wishes, const SpotVerdict *levels,
                      SpotCandidate *candidate) {
    Hunt *hunt = hunt_new(problem, wishes, false, levels);
    complete(hunt, false, candidate);
    hunt_free(hunt);
}
