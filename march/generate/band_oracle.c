#include "march/generate/band_oracle.h"

#include <stdlib.h>

enum { WORK_PER_LOOK_UP = 40, WORK_PER_CELL = 25, MISSES_IN_A_BLOCK = 4 };

static uint32_t number_of(SpotBandOracle *oracle, const SpotBandProgress *progress) {
    uint64_t hash = spot_band_progress_hash(progress);
    uint32_t number = 1 + (uint32_t)spot_interner_add(&oracle->hashes, &hash, sizeof hash);
    if (number > oracle->state_count) {
        SPOT_PUSH(oracle->states, oracle->state_count, spot_band_progress_copy(progress));
    }
    return number;
}

static void run_pass(SpotBandOracle *oracle, const SpotBandProgress *from, const SpotPass *pass,
                     SpotBandProgress *to) {
    SpotBandProxy at = from->proxy;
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
        run_pass(oracle, &oracle->states[state - 1], pass, oracle->scratch);
        if (spot_band_progress_below(oracle->scratch, level)) {
            next = number_of(oracle, oracle->scratch);
        }
        spot_memo_keep(&oracle->steps, hash, next);
    }
    return next;
}

SpotBandMask spot_band_oracle_missed(SpotBandOracle *oracle, size_t number,
                                     const SpotVerdict *levels, const SpotPasses *passes) {
    SpotBandProxy proxy = spot_band_proxy(oracle->simulator, number);
    SpotBandMask bands[SPOT_VERDICT_COUNT] = {0};
    for (size_t i = 0; i < proxy.block->batch.count; i++) {
        bands[levels[proxy.block->first_band + i]] |= (SpotBandMask)1 << i;
    }
    SpotBandMask missed = bands[SPOT_UNDECIDED] | bands[SPOT_DETECTED];
    spot_band_progress_start(oracle->scratch, proxy, missed);
    for (size_t i = 0; i < passes->count && missed; i++) {
        SpotBandProgress *next = &oracle->scratch[(i + 1) % 2];
        run_pass(oracle, &oracle->scratch[i % 2], &passes->items[i], next);
        missed = (bands[SPOT_DETECTED] & spot_band_progress_below(next, SPOT_DETECTED)) |
                 (bands[SPOT_UNDECIDED] & spot_band_progress_below(next, SPOT_UNDECIDED));
    }
    return missed;
}

static uint32_t likely_ports(const SpotBandProxy *proxy) {
    unsigned named = proxy->block->batch.machine.footprint->named_ports;
    uint32_t ports = 0;
    for (size_t port = 0; port < proxy->simulator->memory.ports; port++) {
        ports |= !named || spot_bit(named, proxy->member->port[port]) ? 1U << port : 0;
    }
    return ports;
}

static void add_goal(SpotBandOracle *oracle, size_t number, unsigned bit) {
    SpotBandProxy proxy = spot_band_proxy(oracle->simulator, number);
    size_t band = proxy.block->first_band + bit;
    spot_band_progress_start(oracle->scratch, proxy, (SpotBandMask)1 << bit);
    SpotGoal goal = {(uint32_t)band, likely_ports(&proxy), number_of(oracle, oracle->scratch),
                     oracle->base.levels[band], NULL};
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
        SpotBandMask missed = spot_band_oracle_missed(oracle, proxy, oracle->base.levels, passes);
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
    oracle->base.levels = spot_alloc(band_count, sizeof *oracle->base.levels);
    oracle->simulator =
        spot_band_simulator_new(catalog, bands, band_count, &rules->memory, rules->traits);
    return oracle;
}

void spot_band_oracle_free(SpotBandOracle *oracle) {
    if (!oracle) {
        return;
    }
    for (size_t i = 0; i < oracle->state_count; i++) {
        spot_band_progress_free(&oracle->states[i]);
    }
    for (size_t i = 0; i < SPOT_COUNT(oracle->scratch); i++) {
        spot_band_progress_free(&oracle->scratch[i]);
    }
    spot_interner_free(&oracle->hashes);
    spot_band_simulator_free(oracle->simulator);
    free(oracle->steps.slots);
    free(oracle->states);
    free(oracle->base.levels);
    free(oracle->base.goals);
    free(oracle);
}
