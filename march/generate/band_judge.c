#include "march/generate/band_judge.h"

#include <stdlib.h>

enum { WORK_PER_LOOK_UP = 40, WORK_PER_CELL = 25, MISSES_IN_A_BLOCK = 4 };

static uint32_t number_of(SpotBandJudge *judge, const SpotBandProgress *progress) {
    uint64_t hash = spot_band_progress_hash(progress);
    uint32_t number = spot_interner_number(&judge->hashes, &hash, sizeof hash);
    if (number > judge->state_count) {
        SpotBandProgress *copy = spot_band_progress_new(judge->simulator, &(size_t){0}, 0);
        spot_band_progress_copy(progress, copy);
        SPOT_PUSH(judge->states, judge->state_count, copy);
    }
    return number;
}

static void run_pass(SpotBandJudge *judge, size_t site, const SpotBandProgress *from,
                     const SpotPass *pass, SpotBandProgress *to) {
    SpotBandSite at = spot_band_site(judge->simulator, site);
    size_t cells = at.rows->words * at.columns->words * (at.columns->line_count + 1);
    judge->judge.work += WORK_PER_CELL * cells * pass->element.cycle_count *
                         (2 + judge->simulator->memory.ports) / 4;
    spot_band_progress_step(from, &pass->element, to);
}

static uint32_t step(SpotMarchJudge *base, size_t goal, uint32_t state, const SpotPass *pass) {
    SpotBandJudge *judge = base->context;
    SpotVerdict level = base->goals[goal].level;
    uint64_t hash = spot_hash_mix(spot_hash_mix(pass->hash, state), spot_level_rank(level));
    uint32_t next = SPOT_GOAL_MET;
    base->work += WORK_PER_LOOK_UP;
    if (!spot_memo_find(&judge->steps, hash, &next)) {
        run_pass(judge, judge->sites[goal], judge->states[state - 1], pass, judge->scratch[0]);
        if (spot_band_progress_lanes(judge->scratch[0], level)) {
            next = number_of(judge, judge->scratch[0]);
        }
        spot_memo_keep(&judge->steps, hash, next);
    }
    return next;
}

SpotLanes spot_band_judge_missed(SpotBandJudge *judge, size_t site, const SpotVerdict *levels,
                                 const SpotPasses *passes) {
    size_t count = 0;
    size_t first = spot_band_simulator_site_bands(judge->simulator, site, &count);
    SpotLanes lanes[SPOT_VERDICT_COUNT] = {0};
    for (size_t i = 0; i < count; i++) {
        lanes[levels[first + i]] |= (SpotLanes)1 << i;
    }
    SpotLanes missed = lanes[SPOT_UNDECIDED] | lanes[SPOT_DETECTED];
    spot_band_progress_restart(judge->scratch[0], site, missed);
    for (size_t i = 0; i < passes->count && missed; i++) {
        SpotBandProgress *next = judge->scratch[(i + 1) % 2];
        run_pass(judge, site, judge->scratch[i % 2], &passes->items[i], next);
        missed = (lanes[SPOT_DETECTED] & spot_band_progress_lanes(next, SPOT_DETECTED)) |
                 (lanes[SPOT_UNDECIDED] & spot_band_progress_lanes(next, SPOT_UNDECIDED));
    }
    return missed;
}

static uint32_t likely_ports(const SpotBandSimulator *simulator, size_t number) {
    SpotBandSite site = spot_band_site(simulator, number);
    const SpotMoves *moves = &site.block->moves;
    unsigned named = spot_study_footprint(moves->catalog, moves->bands->study)->named_ports;
    uint32_t ports = 0;
    for (size_t port = 0; port < simulator->memory.ports; port++) {
        ports |= !named || spot_bit(named, site.member->port[port]) ? 1U << port : 0;
    }
    return ports;
}

static void add_goal(SpotBandJudge *judge, size_t site, unsigned lane) {
    size_t count = 0;
    size_t band = spot_band_simulator_site_bands(judge->simulator, site, &count) + lane;
    spot_band_progress_restart(judge->scratch[0], site, (SpotLanes)1 << lane);
    SpotGoal goal = {(uint32_t)band, likely_ports(judge->simulator, site),
                     number_of(judge, judge->scratch[0]), judge->levels[band]};
    count = judge->judge.goal_count;
    SPOT_PUSH(judge->sites, count, site);
    SPOT_PUSH(judge->judge.goals, judge->judge.goal_count, goal);
}

size_t spot_band_block_site(const SpotBandBlock *block, size_t turn) {
    const uint64_t prime = 2147483647;
    return block->first_site + (size_t)(turn % block->site_count * prime % block->site_count);
}

/* Of a site's lanes it takes the outer two, since the hardest band is usually at one end. */
static void widen_block(SpotBandJudge *judge, const SpotBandBlock *block,
                        const SpotPasses *passes) {
    size_t found = 0;
    for (size_t i = 0; i < block->site_count && found < MISSES_IN_A_BLOCK; i++) {
        size_t site = spot_band_block_site(block, judge->next_turn++);
        SpotLanes missed = spot_band_judge_missed(judge, site, judge->levels, passes);
        if (missed) {
            add_goal(judge, site, (unsigned)__builtin_ctzll(missed));
            found++;
        }
        if (missed & (missed - 1)) {
            add_goal(judge, site, SPOT_LANES - 1 - (unsigned)__builtin_clzll(missed));
        }
    }
}

static bool widen(SpotMarchJudge *base, const SpotPasses *passes, size_t wanted) {
    SpotBandJudge *judge = base->context;
    const SpotBandSimulator *simulator = judge->simulator;
    size_t first = base->goal_count;
    for (size_t i = 0; i < simulator->block_count && base->goal_count - first < wanted; i++) {
        widen_block(judge, &simulator->blocks[judge->next_block++ % simulator->block_count],
                    passes);
    }
    return base->goal_count > first;
}

SpotBandJudge *spot_band_judge_new(const SpotCatalog *catalog, const SpotDefectBand *bands,
                                   size_t band_count, const SpotRules *rules) {
    SpotBandJudge *judge = spot_alloc(1, sizeof *judge);
    judge->judge =
        (SpotMarchJudge){.group_count = band_count, .step = step, .widen = widen, .context = judge};
    judge->levels = spot_alloc(band_count, sizeof *judge->levels);
    judge->simulator =
        spot_band_simulator_new(catalog, bands, band_count, &rules->memory, rules->traits);
    for (size_t i = 0; i < SPOT_COUNT(judge->scratch); i++) {
        judge->scratch[i] = spot_band_progress_new(judge->simulator, &(size_t){0}, 0);
    }
    return judge;
}

void spot_band_judge_free(SpotBandJudge *judge) {
    if (!judge) {
        return;
    }
    for (size_t i = 0; i < judge->state_count; i++) {
        spot_band_progress_free(judge->states[i]);
    }
    for (size_t i = 0; i < SPOT_COUNT(judge->scratch); i++) {
        spot_band_progress_free(judge->scratch[i]);
    }
    spot_interner_free(&judge->hashes);
    spot_band_simulator_free(judge->simulator);
    free(judge->steps.slots);
    free(judge->states);
    free(judge->sites);
    free(judge->levels);
    free(judge->judge.goals);
    free(judge);
}
