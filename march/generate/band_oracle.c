#include "march/generate/band_oracle.h"

#include <stdlib.h>

enum { WORK_PER_LOOK_UP = 40, WORK_PER_CELL = 25, MISSES_IN_A_BLOCK = 4 };

static uint32_t number_of(SpotBandOracle *oracle, const SpotBandProgress *progress) {
    uint64_t hash = spot_band_progress_hash(progress);
    uint32_t number = spot_interner_number(&oracle->hashes, &hash, sizeof hash);
    if (number > oracle->state_count) {
        SpotBandProgress *copy = spot_band_progress_new(oracle->simulator, &(size_t){0}, 0);
        spot_band_progress_copy(progress, copy);
        SPOT_PUSH(oracle->states, oracle->state_count, copy);
    }
    return number;
}

static void run_pass(SpotBandOracle *oracle, size_t proxy, const SpotBandProgress *from,
                     const SpotPass *pass, SpotBandProgress *to) {
    SpotBandProxy at = spot_band_proxy(oracle->simulator, proxy);
    size_t cells = at.rows->words * at.columns->words * (at.columns->line_count + 1);
    oracle->base.work += WORK_PER_CELL * cells * pass->element.cycle_count *
                         (2 + oracle->simulator->memory.ports) / 4;
    spot_band_progress_step(from, &pass->element, to);
}

static uint32_t step(SpotOracle *base, size_t goal, uint32_t state, const SpotPass *pass) {
    SpotBandOracle *oracle = base->context;
    SpotVerdict level = base->goals[goal].level;
    uint64_t hash = spot_hash_mix(spot_hash_mix(pass->hash, state), spot_level_rank(level));
    uint32_t next = SPOT_GOAL_MET;
    base->work += WORK_PER_LOOK_UP;
    if (!spot_memo_find(&oracle->steps, hash, &next)) {
        run_pass(oracle, oracle->proxies[goal], oracle->states[state - 1], pass,
                 oracle->scratch[0]);
        if (spot_band_progress_bands(oracle->scratch[0], level)) {
            next = number_of(oracle, oracle->scratch[0]);
        }
        spot_memo_keep(&oracle->steps, hash, next);
    }
    return next;
}

SpotBandMask spot_band_oracle_missed(SpotBandOracle *oracle, size_t proxy,
                                     const SpotVerdict *levels, const SpotPasses *passes) {
    size_t count = 0;
    size_t first = spot_band_simulator_proxy_bands(oracle->simulator, proxy, &count);
    SpotBandMask bands[SPOT_VERDICT_COUNT] = {0};
    for (size_t i = 0; i < count; i++) {
        bands[levels[first + i]] |= (SpotBandMask)1 << i;
    }
    SpotBandMask missed = bands[SPOT_UNDECIDED] | bands[SPOT_DETECTED];
    spot_band_progress_restart(oracle->scratch[0], proxy, missed);
    for (size_t i = 0; i < passes->count && missed; i++) {
        SpotBandProgress *next = oracle->scratch[(i + 1) % 2];
        run_pass(oracle, proxy, oracle->scratch[i % 2], &passes->items[i], next);
        missed = (bands[SPOT_DETECTED] & spot_band_progress_bands(next, SPOT_DETECTED)) |
                 (bands[SPOT_UNDECIDED] & spot_band_progress_bands(next, SPOT_UNDECIDED));
    }
    return missed;
}

static uint32_t likely_ports(const SpotBandSimulator *simulator, size_t number) {
    SpotBandProxy proxy = spot_band_proxy(simulator, number);
    const SpotMoves *moves = &proxy.block->moves;
    unsigned named = spot_study_footprint(moves->catalog, moves->bands->study)->named_ports;
    uint32_t ports = 0;
    for (size_t port = 0; port < simulator->memory.ports; port++) {
        ports |= !named || spot_bit(named, proxy.member->port[port]) ? 1U << port : 0;
    }
    return ports;
}

static void add_goal(SpotBandOracle *oracle, size_t proxy, unsigned bit) {
    size_t count = 0;
    size_t band = spot_band_simulator_proxy_bands(oracle->simulator, proxy, &count) + bit;
    spot_band_progress_restart(oracle->scratch[0], proxy, (SpotBandMask)1 << bit);
    SpotGoal goal = {(uint32_t)band, likely_ports(oracle->simulator, proxy),
                     number_of(oracle, oracle->scratch[0]), oracle->levels[band]};
    count = oracle->base.goal_count;
    SPOT_PUSH(oracle->proxies, count, proxy);
    SPOT_PUSH(oracle->base.goals, oracle->base.goal_count, goal);
}

size_t spot_band_block_proxy(const SpotBandBlock *block, size_t turn) {
    const uint64_t prime = 2147483647;
    return block->first_proxy + (size_t)(turn % block->proxy_count * prime % block->proxy_count);
}

/* Of a proxy's bands it takes the outer two, since the hardest band is usually at one end. */
static void widen_block(SpotBandOracle *oracle, const SpotBandBlock *block,
                        const SpotPasses *passes) {
    size_t found = 0;
    for (size_t i = 0; i < block->proxy_count && found < MISSES_IN_A_BLOCK; i++) {
        size_t proxy = spot_band_block_proxy(block, oracle->next_turn++);
        SpotBandMask missed = spot_band_oracle_missed(oracle, proxy, oracle->levels, passes);
        if (missed) {
            add_goal(oracle, proxy, (unsigned)__builtin_ctzll(missed));
            found++;
        }
        if (missed & (missed - 1)) {
            add_goal(oracle, proxy, SPOT_BATCH_BANDS - 1 - (unsigned)__builtin_clzll(missed));
        }
    }
}

static bool widen(SpotOracle *base, const SpotPasses *passes, size_t wanted) {
    SpotBandOracle *oracle = base->context;
    const SpotBandSimulator *simulator = oracle->simulator;
    size_t first = base->goal_count;
    for (size_t i = 0; i < simulator->block_count && base->goal_count - first < wanted; i++) {
        widen_block(oracle, &simulator->blocks[oracle->next_block++ % simulator->block_count],
                    passes);
    }
    return base->goal_count > first;
}

SpotBandOracle *spot_band_oracle_new(const SpotCatalog *catalog, const SpotDefectBand *bands,
                                     size_t band_count, const SpotRules *rules) {
    SpotBandOracle *oracle = spot_alloc(1, sizeof *oracle);
    oracle->base =
        (SpotOracle){.group_count = band_count, .step = step, .widen = widen, .context = oracle};
    oracle->levels = spot_alloc(band_count, sizeof *oracle->levels);
    oracle->simulator =
        spot_band_simulator_new(catalog, bands, band_count, &rules->memory, rules->traits);
    for (size_t i = 0; i < SPOT_COUNT(oracle->scratch); i++) {
        oracle->scratch[i] = spot_band_progress_new(oracle->simulator, &(size_t){0}, 0);
    }
    return oracle;
}

void spot_band_oracle_free(SpotBandOracle *oracle) {
    if (!oracle) {
        return;
    }
    for (size_t i = 0; i < oracle->state_count; i++) {
        spot_band_progress_free(oracle->states[i]);
    }
    for (size_t i = 0; i < SPOT_COUNT(oracle->scratch); i++) {
        spot_band_progress_free(oracle->scratch[i]);
    }
    spot_interner_free(&oracle->hashes);
    spot_band_simulator_free(oracle->simulator);
    free(oracle->steps.slots);
    free(oracle->states);
    free(oracle->proxies);
    free(oracle->levels);
    free(oracle->base.goals);
    free(oracle);
}
