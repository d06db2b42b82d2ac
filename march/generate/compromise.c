/* The trade-off between length and coverage, for a fault list. */
#include "march/generate/fault_oracle.h"
#include "march/generate/stage.h"
#include "march/generate/trade_off.h"
#include "march/simulate/fast.h"

#include <stdlib.h>

/* With one port in the rules, every operation moves back to it. */
static SpotCandidate candidate_of(const SpotMarch *test, const SpotRules *rules) {
    SpotCandidate candidate = spot_candidate_of(test);
    for (size_t i = 0; rules->memory.ports == 1 && i < candidate.length; i++) {
        const SpotOp *op = candidate.cycles[i].ports;
        while (op->kind == SPOT_OP_IDLE) {
            op++;
        }
        candidate.cycles[i] = (SpotMarchCycle){{*op}};
    }
    return candidate;
}

/* Takes over the test. If the row before is no worse, that row's test stands here too. */
static SpotStatus add_row(SpotMarch test, const SpotMemory *memory, const SpotFaultSet *faults,
                          SpotTradeOff *trade_off, SpotError *error) {
    SpotCompromise row = {.test = test};
    SPOT_AUTO_FREE SpotCoverage *coverages = spot_alloc(faults->count, sizeof *coverages);
    SpotStatus status = spot_simulate(&test, memory, faults, coverages, error);
    for (size_t i = 0; i < faults->count; i++) {
        row.detected += spot_coverage_worst(coverages[i]) == SPOT_DETECTED;
        row.possible += spot_coverage_worst(coverages[i]) == SPOT_POSSIBLE;
    }
    const SpotCompromise *before =
        trade_off->count ? &trade_off->items[trade_off->count - 1] : NULL;
    if (before && before->detected > row.detected) {
        spot_march_free(&row.test);
        row = *before;
        row.test = spot_march_copy(&before->test);
    }
    SPOT_PUSH(trade_off->items, trade_off->count, row);
    return status;
}

SpotStatus spot_generate_trade_off(const SpotGenerated *result, const SpotFaultSet *faults,
                                   SpotWishes wishes, SpotTradeOff *trade_off, SpotError *error) {
    const SpotMemory *memory = &result->memory;
    SpotRules rules = spot_rules_for(memory, faults, wishes);
    rules.traits.backgrounds = spot_march_traits(&result->test).backgrounds;
    SPOT_AUTO(spot_candidate_free) SpotCandidate candidate = candidate_of(&result->test, &rules);
    SPOT_AUTO_FREE SpotCandidate *shorter = spot_alloc(candidate.length, sizeof *shorter);
    SPOT_AUTO(spot_fault_oracle_free) SpotOracle oracle = {0};
    *trade_off = (SpotTradeOff){0};
    SPOT_TRY(spot_fault_oracle_new(&rules, faults, &oracle, error));
    for (size_t i = 0; i < oracle.goal_count; i++) {
        oracle.goals[i].level = spot_coverage_worst(result->coverages[oracle.goals[i].group]);
    }
    SpotMarchSearch search = spot_search_of(&oracle, &rules, wishes);
    spot_search_trade_off(&search, &candidate, shorter);
    SpotStatus status = SPOT_OK;
    for (size_t length = 1; length < candidate.length; length++) {
        if (status == SPOT_OK) {
            SpotMarch test = {0};
            spot_candidate_write(&shorter[length], &rules, memory, &test);
            status = add_row(test, memory, faults, trade_off, error);
        }
        spot_candidate_free(&shorter[length]);
    }
    SPOT_TRY(status);
    return add_row(spot_march_copy(&result->test), memory, faults, trade_off, error);
}

void spot_trade_off_free(SpotTradeOff *trade_off) {
    for (size_t i = 0; i < trade_off->count; i++) {
        spot_march_free(&trade_off->items[i].test);
    }
    free(trade_off->items);
    *trade_off = (SpotTradeOff){0};
}
