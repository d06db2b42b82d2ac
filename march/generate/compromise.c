/* The trade-off between length and coverage, for a fault list. */
#include "march/generate/fault_judge.h"
#include "march/generate/search.h"
#include "march/generate/stage.h"
#include "march/simulate/fast.h"

#include <stdlib.h>

/* With one port in the rules, every operation moves back to it. */
static SpotMarchDraft draft_of(const SpotMarch *test, const SpotRules *rules) {
    SpotMarchDraft draft = spot_march_draft_of(test);
    for (size_t i = 0; rules->memory.ports == 1 && i < draft.length; i++) {
        const SpotOp *op = draft.cycles[i].ports;
        while (op->kind == SPOT_OP_IDLE) {
            op++;
        }
        draft.cycles[i] = (SpotMarchCycle){{*op}};
    }
    return draft;
}

/* Takes over the test. If the row before is no worse, that row's test stands here too. */
static SpotStatus add_row(SpotMarch test, const SpotMemory *memory, const SpotFaultSet *faults,
                          SpotTradeOff *trade_off, SpotError *error) {
    SpotCompromise row = {.test = test};
    SpotCoverage *coverages = spot_alloc(faults->count, sizeof *coverages);
    SpotStatus status = spot_simulate(&test, memory, faults, coverages, error);
    for (size_t i = 0; i < faults->count; i++) {
        row.detected += spot_coverage_worst(coverages[i]) == SPOT_DETECTED;
        row.possible += spot_coverage_worst(coverages[i]) == SPOT_POSSIBLE;
    }
    free(coverages);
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
    SpotMarchDraft draft = draft_of(&result->test, &rules);
    SpotMarchDraft *shorter = spot_alloc(draft.length, sizeof *shorter);
    SpotMarchJudge judge;
    *trade_off = (SpotTradeOff){0};
    SpotStatus status = spot_fault_judge_new(&rules, faults, &judge, error);
    if (status == SPOT_OK) {
        for (size_t i = 0; i < judge.goal_count; i++) {
            judge.goals[i].level = spot_coverage_worst(result->coverages[judge.goals[i].group]);
        }
        spot_search_trade_off(&(SpotMarchSearch){&judge, &rules, {wishes.seed}, wishes.effort},
                              &draft, shorter);
    }
    for (size_t length = 1; length < draft.length; length++) {
        if (status == SPOT_OK) {
            SpotMarch test = {0};
            spot_march_draft_write(&shorter[length], &rules, memory, &test);
            status = add_row(test, memory, faults, trade_off, error);
        }
        spot_march_draft_free(&shorter[length]);
    }
    if (status == SPOT_OK) {
        status = add_row(spot_march_copy(&result->test), memory, faults, trade_off, error);
    }
    free(shorter);
    spot_march_draft_free(&draft);
    spot_fault_judge_free(&judge);
    return status;
}

void spot_trade_off_free(SpotTradeOff *trade_off) {
    for (size_t i = 0; i < trade_off->count; i++) {
        spot_march_free(&trade_off->items[i].test);
    }
    free(trade_off->items);
    *trade_off = (SpotTradeOff){0};
}
