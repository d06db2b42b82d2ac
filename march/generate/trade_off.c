/* The trade-off between length and coverage, for a fault list: the best candidate of each length,
 * by annealing down through the lengths and up again. */
#include "march/generate/anneal.h"
#include "march/generate/fault_oracle.h"
#include "march/generate/oracle.h"
#include "march/generate/stage.h"
#include "march/simulate/fast.h"

#include <stdlib.h>

/* Goals cost a little, so that a group which is nearly met draws the search on. */
static const SpotPrices prices = {.open_goal = 100, .open_group = 1000, .cycle = 20, .delay = 10};

/* The search cools over each spell of edits. It begins near the end of one, in case it is brief. */
enum { HOT = 900, COLD = 300, SPELL = 10000, FIRST_SPELL = 2000 };

/* At an effort of 1: for all lengths together, and for each cycle of one length's candidate. */
static const double total_work = 3e9, edits_per_cycle = 4000;

typedef struct {
    SpotMarchSearch *search;
    SpotLedger *ledger;
    SpotCandidate proposal;
    SpotCandidate *best; /* by length */
    size_t *open_groups; /* of each best */
    uint64_t work_per_length;
} LengthSweep;

static void note(LengthSweep *sweep, size_t length) {
    size_t open = spot_ledger_open_groups(sweep->ledger);
    if (sweep->best[length].length == 0 || open < sweep->open_groups[length]) {
        sweep->open_groups[length] = open;
        spot_candidate_copy(spot_ledger_candidate(sweep->ledger), &sweep->best[length]);
    }
}

static void improve(LengthSweep *sweep, const SpotCandidate *start, size_t length) {
    SpotMarchSearch *search = sweep->search;
    uint64_t last_work = search->oracle->work + sweep->work_per_length;
    spot_ledger_try(sweep->ledger, start, INT64_MAX);
    if (start->length > length) {
        spot_search_cut(search, sweep->ledger, last_work, &sweep->proposal);
    }
    note(sweep, length);
    size_t edits = (size_t)(edits_per_cycle * search->effort * (double)length);
    for (size_t i = 0; i < edits && search->oracle->work < last_work; i++) {
        int64_t age = (int64_t)((i + SPELL - FIRST_SPELL) % SPELL);
        if (spot_search_edit(search, sweep->ledger, length, HOT - (HOT - COLD) * age / SPELL,
                             &sweep->proposal)) {
            note(sweep, length);
        }
    }
}

/* For each length n from 1 to below the candidate's, sets shorter[n] to the candidate of at most n
 * cycles that was found to meet the most groups. They start as {0}, and the caller frees them. */
static void sweep_lengths(SpotMarchSearch *search, const SpotCandidate *candidate,
                          SpotCandidate *shorter) {
    LengthSweep sweep = {
        .search = search,
        .ledger = spot_ledger_new(search->oracle, search->rules->memory.ports, prices, candidate),
        .best = shorter,
        .open_groups = spot_alloc(candidate->length, sizeof(size_t)),
        .work_per_length =
            (uint64_t)(total_work * search->effort / (2 * (double)candidate->length))};
    spot_ledger_watch_all(sweep.ledger);
    for (size_t length = candidate->length; length-- > 1;) {
        spot_watcher_progress(&search->watcher, "Trading off",
                              (double)(candidate->length - 1 - length) /
                                  (2 * (double)candidate->length));
        improve(&sweep, length + 1 == candidate->length ? candidate : &shorter[length + 1], length);
    }
    for (size_t length = 2; length < candidate->length; length++) {
        spot_watcher_progress(&search->watcher, "Trading off",
                              (double)(candidate->length + length) /
                                  (2 * (double)candidate->length));
        improve(&sweep, &shorter[length - 1], length);
    }
    spot_candidate_free(&sweep.proposal);
    spot_ledger_free(sweep.ledger);
    free(sweep.open_groups);
}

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
    SpotStatus status = spot_simulate(&test, memory, faults, coverages, NULL, error);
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
    sweep_lengths(&search, &candidate, shorter);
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
