/* A long random test shows what can be reached on each band. The search then runs on a memory of a
 * few rows and columns, whose places are nearly all at an edge, where guards can do least. The
 * test is extended if the real memory needs more. The random test grows with the effort, and uses
 * the solid background, and word1 if a row has one word. */
#include "march/generate/band_search.h"

#include "march/generate/band_oracle.h"
#include "march/generate/compact.h"
#include "march/generate/fault_oracle.h"
#include "march/generate/joint_oracle.h"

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
        hunt->rules.memory.word_bits = problem->rules.memory.word_bits > 1 ? 2 : 1;
    }
    hunt->oracle =
        spot_band_oracle_new(problem->catalog, problem->bands, problem->band_count, &hunt->rules);
    memcpy(hunt->oracle->base.levels, levels, problem->band_count * sizeof *levels);
    hunt->search = spot_search_of(&hunt->oracle->base, &hunt->rules, wishes);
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
    uint8_t held = candidate.marks[0].background;
    for (size_t left = 0; candidate.length < length; left--) {
        SpotMark mark = {0};
        if (left == 0) {
            left = 1 + spot_random_below(random, SPOT_LONGEST_ELEMENT);
            mark.begins = true;
            mark.descends = spot_random_below(random, 2);
            mark.after_delay = spot_random_below(random, 4) == 0 && rules->delays;
            mark.background = (uint8_t)spot_rules_random_background(rules, random);
            if (mark.background != held) {
                SpotMarchCycle write = candidate.cycles[0];
                held = mark.background;
                spot_candidate_insert(&candidate, candidate.length, &write,
                                      (SpotMark){true, false, false, held});
            }
        }
        SpotMarchCycle cycle =
            spot_rules_random_cycle(rules, (1U << rules->memory.ports) - 1, random);
        spot_candidate_insert(&candidate, candidate.length, &cycle, mark);
        bool repeats = rules->burst > 0 && spot_random_below(random, rules->burst) == 0;
        for (size_t i = 0; repeats && i < rules->burst; i++) {
            spot_candidate_insert(&candidate, candidate.length, &cycle, (SpotMark){0});
        }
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
            hopes[band] = lower > hunt->problem->known.levels[band] ? lower : SPOT_ESCAPED;
        }
    }
}

static void find_levels(const SpotBandProblem *problem, SpotWishes wishes, SpotVerdict *levels) {
    const SpotVerdict *known = problem->known.levels;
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
        spot_watcher_progress(&wishes.watcher, "Probing",
                              (double)i / (double)simulator->block_count);
        probe_block(hunt, &simulator->blocks[i], levels);
    }
    for (size_t i = 0; i < problem->band_count; i++) {
        levels[i] = spot_verdict_best(levels[i], known[i]);
    }
    hunt_free(hunt);
}

static void search_from_known(SpotMarchSearch *search, const SpotKnown *known,
                              SpotCandidate *candidate) {
    spot_candidate_copy(&known->candidate, candidate);
    spot_search_complete_all(search, NULL, candidate);
    spot_search_whole(search, candidate);
}

/* The faults are placed in the real array, since their simulator has no need of a small one. */
static SpotStatus search_jointly(Hunt *hunt, SpotCandidate *candidate, SpotError *error) {
    SpotRules bits = hunt->problem->rules;
    bits.memory.word_bits = 1;
    SPOT_AUTO(spot_fault_oracle_free) SpotOracle faults = {0};
    SPOT_TRY(spot_fault_oracle_new(&bits, hunt->problem->faults, &faults, error));
    SpotMarchSearch search = hunt->search;
    search.oracle = spot_joint_oracle_new(&hunt->oracle->base, &faults);
    search_from_known(&search, &hunt->problem->known, candidate);
    spot_joint_oracle_free(search.oracle);
    return SPOT_OK;
}

SpotStatus spot_band_search(const SpotBandProblem *problem, SpotWishes wishes, SpotVerdict *levels,
                            SpotCandidate *candidate, SpotError *error) {
    find_levels(problem, wishes, levels);
    Hunt *hunt = hunt_new(problem, wishes, true, levels);
    SpotStatus status = SPOT_OK;
    if (problem->faults->count > 0) {
        status = search_jointly(hunt, candidate, error);
    } else {
        search_from_known(&hunt->search, &problem->known, candidate);
    }
    hunt_free(hunt);
    return status;
}

void spot_band_repair(const SpotBandProblem *problem, SpotWishes wishes, const SpotVerdict *levels,
                      SpotCandidate *candidate) {
    Hunt *hunt = hunt_new(problem, wishes, false, levels);
    spot_search_complete_all(&hunt->search, &problem->known, candidate);
    hunt_free(hunt);
}
