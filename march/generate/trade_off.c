/* The best candidate of each length, by annealing down through the lengths and up again. */
#include "march/generate/trade_off.h"

#include "march/generate/anneal.h"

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
    spot_ledger_set(sweep->ledger, start);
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

void spot_search_trade_off(SpotMarchSearch *search, const SpotCandidate *candidate,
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
