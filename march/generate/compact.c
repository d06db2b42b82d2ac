/* Edits that are tried in order, and kept if the draft still meets every goal. */
#include "march/generate/ledger.h"
#include "march/generate/search.h"

#include <stdlib.h>

/* What embedding may spend, at an effort of 1. Pruning and tidying always finish. */
static const double embedding_work = 5e8;

typedef struct {
    SpotMarchSearch *search;
    SpotLedger *ledger;
    SpotMarchDraft candidate; /* the ledger's draft, between tries */
    bool has_changed;
    size_t first; /* cycle that may be embedded */
} Compaction;

/* If the result misses goals that the judge had not listed, it is made again with them. */
static void compact(SpotMarchSearch *search, void (*edit)(Compaction *compaction), size_t first,
                    SpotMarchDraft *draft) {
    SpotMarchJudge *judge = search->judge;
    size_t ports = search->rules->memory.ports;
    Compaction compaction = {.search = search, .first = first};
    SpotPasses passes = {0};
    do {
        compaction.ledger = spot_ledger_new(judge, ports, (SpotPrices){.open_goal = 1}, draft);
        compaction.has_changed = false;
        spot_ledger_watch_all(compaction.ledger);
        spot_march_draft_copy(draft, &compaction.candidate);
        edit(&compaction);
        spot_ledger_free(compaction.ledger);
        spot_march_draft_passes(&compaction.candidate, ports, &passes);
    } while (compaction.has_changed && judge->widen && judge->widen(judge, &passes, SIZE_MAX));
    spot_march_draft_copy(&compaction.candidate, draft);
    spot_march_draft_free(&compaction.candidate);
    free(passes.items);
}

/* Keeps the edits made to the candidate, or undoes them. */
static bool settle(Compaction *compaction, bool is_allowed) {
    bool is_kept =
        is_allowed &&
        spot_march_draft_starts_well(&compaction->candidate, compaction->search->rules) &&
        spot_ledger_try(compaction->ledger, &compaction->candidate, 0);
    spot_march_draft_copy(spot_ledger_draft(compaction->ledger), &compaction->candidate);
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
    SpotMarchDraft *draft = &compaction->candidate;
    size_t count = spot_march_draft_element_end(draft, first) - first;
    bool fits = host + count <= spot_march_draft_element_end(draft, host);
    for (size_t i = 0; fits && i < count; i++) {
        fits = overlay(compaction->search->rules, &draft->cycles[first], &draft->cycles[host + i]);
        spot_march_draft_remove(draft, first);
    }
    return settle(compaction, fits);
}

static void embed(Compaction *compaction) {
    SpotMarchSearch *search = compaction->search;
    uint64_t last_work = search->judge->work + (uint64_t)(embedding_work * search->effort);
    for (size_t end = compaction->candidate.length; end > compaction->first;) {
        size_t guest = spot_march_draft_element_first(&compaction->candidate, end - 1);
        size_t host = 0;
        while (host < guest && search->judge->work < last_work &&
               !embed_at(compaction, guest, host)) {
            host++;
        }
        end = guest;
    }
}

void spot_search_embed(SpotMarchSearch *search, size_t first, SpotMarchDraft *draft) {
    compact(search, embed, first, draft);
}

/* From the end, where fewer goals are left to run. */
static void prune(Compaction *compaction) {
    for (bool has_shrunk = true; has_shrunk;) {
        has_shrunk = false;
        for (size_t at = compaction->candidate.length; at-- > 0;) {
            spot_march_draft_remove(&compaction->candidate, at);
            has_shrunk |= settle(compaction, compaction->candidate.length > 0);
        }
    }
}

void spot_search_prune(SpotMarchSearch *search, SpotMarchDraft *draft) {
    compact(search, prune, 0, draft);
}

static void tidy_cycle(Compaction *compaction, size_t at) {
    SpotMarchDraft *draft = &compaction->candidate;
    const SpotRules *rules = compaction->search->rules;
    for (size_t port = rules->memory.ports; port-- > 0;) {
        if (draft->cycles[at].ports[port].kind == SPOT_OP_READ) {
            draft->cycles[at].ports[port] = (SpotOp){0};
            settle(compaction, spot_rules_allow(rules, &draft->cycles[at]));
        }
    }
    if (draft->marks[at].begins && draft->marks[at].after_delay) {
        draft->marks[at].after_delay = false;
        settle(compaction, true);
    }
    if (draft->marks[at].begins && at > 1) {
        draft->marks[at] = (SpotMark){0};
        settle(compaction, true);
    }
}

/* The same draft as seen from the array's opposite corner. */
static void turn_round(SpotMarchDraft *draft) {
    static const uint8_t opposites[SPOT_TARGET_COUNT] = {SPOT_AT_BASE, SPOT_AT_SOUTH, SPOT_AT_NORTH,
                                                         SPOT_AT_EAST, SPOT_AT_WEST};
    for (size_t i = 0; i < draft->length; i++) {
        draft->marks[i].descends = !draft->marks[i].descends;
        for (size_t port = 0; port < SPOT_MARCH_PORTS; port++) {
            draft->cycles[i].ports[port].target = opposites[draft->cycles[i].ports[port].target];
        }
    }
}

static void follow_custom(Compaction *compaction) {
    SpotMarchDraft *draft = &compaction->candidate;
    if (draft->length < 2 || draft->before.value != SPOT_NONE) {
        return;
    }
    if (draft->cycles[0].ports[spot_march_cycle_writer(&draft->cycles[0])].value == SPOT_ONE) {
        spot_march_draft_invert(draft, 0, draft->length);
        settle(compaction, true);
    }
    if (draft->marks[spot_march_draft_element_first(draft, 1)].descends) {
        turn_round(draft);
        settle(compaction, true);
    }
}

static void tidy(Compaction *compaction) {
    for (size_t at = compaction->candidate.length; at-- > 0;) {
        tidy_cycle(compaction, at);
    }
    follow_custom(compaction);
}

void spot_search_tidy(SpotMarchSearch *search, SpotMarchDraft *draft) {
    compact(search, tidy, 0, draft);
}

void spot_search_whole(SpotMarchSearch *search, SpotMarchDraft *draft) {
    spot_search_complete(search, 0, draft);
    spot_search_prune(search, draft);
    spot_search_shorten(search, draft);
    spot_search_prune(search, draft);
    spot_search_tidy(search, draft);
}
