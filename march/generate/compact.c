/* Edits that are tried in order, and kept if the candidate still meets every goal. */
#include "march/generate/compact.h"

#include "march/generate/anneal.h"
#include "march/generate/complete.h"

#include <stdlib.h>

/* What embedding may spend, at an effort of 1. Pruning and tidying always finish. */
static const double embedding_work = 5e8;

typedef struct {
    SpotMarchSearch *search;
    SpotLedger *ledger;
    SpotCandidate proposal; /* the ledger's candidate, between tries */
    bool has_changed;
    size_t first; /* cycle that may be embedded */
} Compaction;

/* If the result misses goals that the oracle had not listed, it is made again with them. */
static void compact(SpotMarchSearch *search, void (*edit)(Compaction *compaction), size_t first,
                    SpotCandidate *candidate) {
    SpotOracle *oracle = search->oracle;
    size_t ports = search->rules->memory.ports;
    Compaction compaction = {.search = search, .first = first};
    SpotPasses passes = {0};
    do {
        compaction.ledger = spot_ledger_new(oracle, ports, (SpotPrices){.open_goal = 1}, candidate);
        compaction.has_changed = false;
        spot_ledger_watch_all(compaction.ledger);
        spot_candidate_copy(candidate, &compaction.proposal);
        edit(&compaction);
        spot_ledger_free(compaction.ledger);
        spot_candidate_passes(&compaction.proposal, ports, &passes);
    } while (compaction.has_changed && oracle->widen && oracle->widen(oracle, &passes, SIZE_MAX));
    spot_candidate_copy(&compaction.proposal, candidate);
    spot_candidate_free(&compaction.proposal);
    free(passes.items);
}

/* For an edit that goes from the last cycle to the first. */
static void show_progress(const Compaction *compaction, const char *stage, size_t at) {
    spot_watcher_progress(&compaction->search->watcher, stage,
                          1 - (double)(at + 1) / (double)compaction->proposal.length);
}

/* Keeps the edits made to the proposal, or undoes them. */
static bool settle(Compaction *compaction, bool is_allowed) {
    bool is_kept = is_allowed &&
                   spot_candidate_reads_well(&compaction->proposal, compaction->search->rules) &&
                   spot_ledger_try(compaction->ledger, &compaction->proposal, 0);
    spot_candidate_copy(spot_ledger_candidate(compaction->ledger), &compaction->proposal);
    compaction->has_changed |= is_kept;
    return is_kept;
}

/* Gives the host the guest's operations on the guest's ports. An operation of the host that is in
 * the way swaps to an idle port, and the host's write moves to the guest's writer. */
static bool overlay(const SpotRules *rules, const SpotMarchCycle *guest, SpotMarchCycle *host) {
    SpotMarchCycle merged = *guest;
    size_t writer = spot_march_cycle_writer(guest);
    if (writer < SPOT_MARCH_PORTS && spot_march_cycle_writer(host) == SPOT_MARCH_PORTS) {
        return false;
    }
    for (size_t port = 0; port < rules->memory.ports; port++) {
        SpotOp op = host->ports[port];
        SpotOp taken = merged.ports[port];
        bool writes = op.kind == SPOT_OP_WRITE;
        uint32_t idle = (writes ? rules->memory.write_ports : rules->memory.read_ports) &
                        ~spot_rules_busy(rules, &merged);
        if (writes && writer < SPOT_MARCH_PORTS) {
            merged.ports[writer] = op;
        } else if (op.kind != SPOT_OP_IDLE &&
                   (op.kind != taken.kind || op.target != taken.target)) {
            if (!idle) {
                return false;
            }
            merged.ports[(idle >> port) & 1U ? port : (size_t)__builtin_ctz(idle)] = op;
        }
    }
    *host = merged;
    return spot_rules_allow(rules, host);
}

/* Tries the element that begins at `first` on the cycles from `host` on. */
static bool embed_at(Compaction *compaction, size_t first, size_t host) {
    SpotCandidate *candidate = &compaction->proposal;
    size_t count = spot_candidate_element_end(candidate, first) - first;
    bool fits = host + count <= spot_candidate_element_end(candidate, host);
    for (size_t i = 0; fits && i < count; i++) {
        fits = overlay(compaction->search->rules, &candidate->cycles[first],
                       &candidate->cycles[host + i]);
        spot_candidate_remove(candidate, first);
    }
    return settle(compaction, fits);
}

static void embed(Compaction *compaction) {
    SpotMarchSearch *search = compaction->search;
    uint64_t last_work = search->oracle->work + (uint64_t)(embedding_work * search->effort);
    for (size_t end = compaction->proposal.length; end > compaction->first;) {
        size_t guest = spot_candidate_element_first(&compaction->proposal, end - 1);
        size_t host = 0;
        show_progress(compaction, "Scheduling", end - 1);
        while (host < guest && search->oracle->work < last_work &&
               !embed_at(compaction, guest, host)) {
            host++;
        }
        end = guest;
    }
}

void spot_search_embed(SpotMarchSearch *search, size_t first, SpotCandidate *candidate) {
    compact(search, embed, first, candidate);
}

/* From the end, where fewer goals are left to run. */
static void prune(Compaction *compaction) {
    for (bool has_shrunk = true; has_shrunk;) {
        has_shrunk = false;
        for (size_t at = compaction->proposal.length; at-- > 0;) {
            show_progress(compaction, "Pruning", at);
            spot_candidate_remove(&compaction->proposal, at);
            has_shrunk |= settle(compaction, compaction->proposal.length > 0);
        }
    }
}

void spot_search_prune(SpotMarchSearch *search, SpotCandidate *candidate) {
    compact(search, prune, 0, candidate);
}

static void tidy_cycle(Compaction *compaction, size_t at) {
    SpotCandidate *candidate = &compaction->proposal;
    const SpotRules *rules = compaction->search->rules;
    for (size_t port = rules->memory.ports; port-- > 0;) {
        if (candidate->cycles[at].ports[port].kind == SPOT_OP_READ) {
            candidate->cycles[at].ports[port] = (SpotOp){0};
            settle(compaction, spot_rules_allow(rules, &candidate->cycles[at]));
        }
    }
    if (candidate->marks[at].begins && candidate->marks[at].after_delay) {
        candidate->marks[at].after_delay = false;
        settle(compaction, true);
    }
    if (candidate->marks[at].begins && at > 1) {
        candidate->marks[at] = (SpotMark){0};
        settle(compaction, true);
    }
}

/* The same candidate as seen from the array's opposite corner. */
static void turn_round(SpotCandidate *candidate) {
    static const uint8_t opposites[SPOT_TARGET_COUNT] = {SPOT_AT_BASE, SPOT_AT_SOUTH, SPOT_AT_NORTH,
                                                         SPOT_AT_EAST, SPOT_AT_WEST};
    for (size_t i = 0; i < candidate->length; i++) {
        candidate->marks[i].descends = !candidate->marks[i].descends;
        for (size_t port = 0; port < SPOT_MARCH_PORTS; port++) {
            candidate->cycles[i].ports[port].target =
                opposites[candidate->cycles[i].ports[port].target];
        }
    }
}

static void follow_custom(Compaction *compaction) {
    SpotCandidate *candidate = &compaction->proposal;
    if (candidate->length < 2 || candidate->before.value != SPOT_NONE) {
        return;
    }
    if (candidate->cycles[0].ports[spot_march_cycle_writer(&candidate->cycles[0])].value ==
        SPOT_ONE) {
        spot_candidate_invert(candidate, 0, candidate->length);
        settle(compaction, true);
    }
    if (candidate->marks[spot_candidate_element_first(candidate, 1)].descends) {
        turn_round(candidate);
        settle(compaction, true);
    }
}

static void tidy(Compaction *compaction) {
    for (size_t at = compaction->proposal.length; at-- > 0;) {
        show_progress(compaction, "Tidying", at);
        tidy_cycle(compaction, at);
    }
    follow_custom(compaction);
}

void spot_search_tidy(SpotMarchSearch *search, SpotCandidate *candidate) {
    compact(search, tidy, 0, candidate);
}

/* Appends elements for every goal that is missed. False if there are none, or too many. */
static bool make_up(SpotMarchSearch *search, double cost, SpotCandidate *trial) {
    SpotOracle *oracle = search->oracle;
    SpotPasses passes = {0};
    bool fits = true;
    size_t goal = 0;
    do {
        spot_candidate_passes(trial, search->rules->memory.ports, &passes);
        for (; fits && goal < oracle->goal_count; goal++) {
            if (oracle->goals[goal].level != SPOT_ESCAPED &&
                spot_goal_run(oracle, goal, &passes) != SPOT_GOAL_MET) {
                fits = spot_search_meet(search, goal, trial) &&
                       spot_candidate_cost(trial, search->rules) < cost;
                spot_candidate_passes(trial, search->rules->memory.ports, &passes);
            }
        }
    } while (fits && oracle->widen && oracle->widen(oracle, &passes, SIZE_MAX));
    free(passes.items);
    return fits;
}

void spot_search_spare_delays(SpotMarchSearch *search, SpotCandidate *candidate) {
    SpotRules rules = *search->rules;
    SpotMarchSearch hurried = *search;
    SPOT_AUTO(spot_candidate_free) SpotCandidate trial = {0};
    rules.delays = false;
    hurried.rules = &rules;
    for (size_t at = candidate->length; rules.delay_cycles > 1 && at-- > 0;) {
        if (candidate->marks[at].begins && candidate->marks[at].after_delay) {
            spot_candidate_copy(candidate, &trial);
            trial.marks[at].after_delay = false;
            if (make_up(&hurried, spot_candidate_cost(candidate, &rules), &trial)) {
                spot_candidate_copy(&trial, candidate);
            }
        }
    }
}

void spot_search_whole(SpotMarchSearch *search, SpotCandidate *candidate) {
    spot_search_complete(search, 0, candidate);
    spot_search_spare_delays(search, candidate);
    spot_search_prune(search, candidate);
    spot_search_shorten(search, candidate);
    spot_search_prune(search, candidate);
    spot_search_tidy(search, candidate);
}
