/* Shortening. The candidate may leave goals open on its way, at a price. Cycles cost less than
 * goals, and a goal that stays open grows dearer until the search pays for it with others. */
#include "march/generate/anneal.h"

#include "march/generate/complete.h"
#include "march/generate/edits.h"

enum { OPEN_GOAL_PRICE = 1000, CYCLE_PRICE = 500, BRIEF_DELAY_PRICE = 200, LONG_DELAY_PRICE = 900 };
enum { TEMPERATURE = 100, PRICE_RISE = 100, PRICE_FALL = 300 };

/* While nothing is gained, spells of this many edits a cycle take turns: in one the candidate may
 * be a little longer than the best, and in the next it must be shorter. */
enum { SPELL = 300 };

/* One edit in this many appends elements for an open goal, which random edits may seldom hit. */
enum { APPEND_ODDS = 100 };

/* At an effort of 1, shortening ends after this much work, or when this many edits times the square
 * of the length have brought no gain. */
static const double total_work = 8e9, patience = 1000;

/* An exponential variate, to within a few percent. Integers make it the same on every machine. */
static int64_t allowance_at(int64_t temperature, SpotRandom *random) {
    uint64_t bits = spot_random_next(random);
    int64_t halvings = __builtin_ctzll(bits | 1ULL << 40U);
    return temperature * (halvings * 256 + (int64_t)(bits >> 56U)) / 369;
}

/* A long delay is added only for an open goal. */
bool spot_search_edit(SpotMarchSearch *search, SpotLedger *ledger, size_t max_length,
                      int64_t temperature, SpotCandidate *proposal) {
    bool has_open = spot_ledger_open_goals(ledger) > 0;
    size_t goal = has_open ? spot_ledger_pick_open(ledger, &search->random) : 0;
    uint32_t ports =
        has_open ? search->oracle->goals[goal].ports : (1U << search->rules->memory.ports) - 1;
    spot_candidate_copy(spot_ledger_candidate(ledger), proposal);
    search->oracle->work += 50 + 2 * proposal->length;
    bool appends = has_open && proposal->length + 2 <= max_length &&
                   spot_random_below(&search->random, APPEND_ODDS) == 0;
    size_t delays = search->rules->delay_cycles > 1 ? spot_candidate_delays(proposal) : SIZE_MAX;
    return (appends ? spot_search_meet(search, goal, proposal)
                    : spot_candidate_edit(proposal, search->rules, ports, &search->random)) &&
           proposal->length <= max_length &&
           (has_open || delays == SIZE_MAX || spot_candidate_delays(proposal) <= delays) &&
           spot_ledger_try(ledger, proposal, allowance_at(temperature, &search->random));
}

void spot_search_cut(SpotMarchSearch *search, SpotLedger *ledger, uint64_t last_work,
                     SpotCandidate *proposal) {
    SPOT_AUTO(spot_candidate_free) SpotCandidate longer = {0};
    spot_candidate_copy(spot_ledger_candidate(ledger), &longer);
    bool has_cut = false;
    for (size_t at = longer.length; at-- > 0 && (!has_cut || search->oracle->work < last_work);) {
        spot_candidate_copy(&longer, proposal);
        spot_candidate_remove(proposal, at);
        if (spot_candidate_reads_well(proposal, search->rules)) {
            has_cut |= spot_ledger_try(ledger, proposal, has_cut ? -1 : INT64_MAX);
        }
    }
}

void spot_search_shorten(SpotMarchSearch *search, SpotCandidate *candidate) {
    SpotOracle *oracle = search->oracle;
    const SpotRules *rules = search->rules;
    SpotPrices prices = {.open_goal = OPEN_GOAL_PRICE,
                         .cycle = CYCLE_PRICE,
                         .delay = rules->delay_cycles > 1 ? LONG_DELAY_PRICE : BRIEF_DELAY_PRICE};
    SpotLedger *ledger = spot_ledger_new(oracle, rules->memory.ports, prices, candidate);
    const SpotCandidate *now = spot_ledger_candidate(ledger);
    SPOT_AUTO(spot_candidate_free) SpotCandidate proposal = {0};
    uint64_t first_work = oracle->work;
    uint64_t last_work = first_work + (uint64_t)(total_work * search->effort);
    spot_watcher_progress(&search->watcher, "Shortening", 0);
    size_t in_vain = 0;
    if (oracle->widen) {
        spot_ledger_watch_all(ledger); /* such an oracle lists only goals that have been missed */
    }
    while (oracle->work < last_work && candidate->length > 1 &&
           (double)in_vain <
               patience * search->effort * (double)(candidate->length * candidate->length)) {
        bool is_tight = in_vain / (SPELL * candidate->length) % 2 == 1;
        size_t max_length = is_tight ? candidate->length - 1 : candidate->length + 1;
        bool has_changed = now->length > max_length;
        if (has_changed) {
            spot_search_cut(search, ledger, last_work, &proposal);
        } else {
            has_changed = spot_search_edit(search, ledger, max_length, TEMPERATURE, &proposal);
        }
        if (has_changed && spot_ledger_open_goals(ledger) == 0 &&
            spot_candidate_cost(now, rules) < spot_candidate_cost(candidate, rules) &&
            !spot_ledger_recruit(ledger)) {
            spot_candidate_copy(now, candidate);
            in_vain = 0;
        }
        if (++in_vain % candidate->length == 0) {
            spot_ledger_reprice(ledger, PRICE_RISE, PRICE_FALL);
            spot_watcher_progress(&search->watcher, "Shortening",
                                  (double)(oracle->work - first_work) /
                                      (double)(last_work - first_work));
        }
    }
    spot_ledger_free(ledger);
}
