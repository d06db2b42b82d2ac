#include "march/generate/ledger.h"

#include <stdlib.h>

enum { RECRUITS = 6, WORK_PER_ENTRY = 4, WORK_PER_OPERATION = 4, WORK_PER_TRY = 100 };

/* A goal's states before passes 0, 1, ..., for as long as it is not met. An open goal has one more
 * than there are passes. */
typedef struct {
    uint32_t *states;
    uint32_t count, capacity;
} Trail;

typedef struct {
    uint32_t goal, group;
    bool is_open, would_be_open;
    int64_t price;
    Trail trail, trial;
} Watched;

struct SpotLedger {
    SpotOracle *oracle;
    size_t ports;
    SpotPrices prices;
    SpotCandidate candidate;
    SpotPasses passes, trial;
    Watched *entries; /* those that refuse edits move to the front */
    size_t entry_count;
    bool *is_watched; /* for each of the first `goal_count` goals */
    size_t goal_count;
    uint32_t *open_in_group;
    size_t open_goals, open_groups;
    size_t next_recruit;
    size_t *touched; /* the entries that the present trial has run */
    size_t touched_count;
};

static void take_in_goals(SpotLedger *ledger) {
    while (ledger->goal_count < ledger->oracle->goal_count) {
        SPOT_PUSH(ledger->is_watched, ledger->goal_count, false);
    }
    ledger->touched = spot_realloc(ledger->touched, ledger->goal_count + 1, sizeof(size_t));
}

SpotLedger *spot_ledger_new(SpotOracle *oracle, size_t ports, SpotPrices prices,
                            const SpotCandidate *candidate) {
    SpotLedger *ledger = spot_alloc(1, sizeof *ledger);
    *ledger = (SpotLedger){.oracle = oracle,
                           .ports = ports,
                           .prices = prices,
                           .open_in_group = spot_alloc(oracle->group_count, sizeof(uint32_t))};
    take_in_goals(ledger);
    spot_candidate_copy(candidate, &ledger->candidate);
    spot_candidate_passes(&ledger->candidate, ports, &ledger->passes);
    return ledger;
}

void spot_ledger_free(SpotLedger *ledger) {
    if (!ledger) {
        return;
    }
    for (size_t i = 0; i < ledger->entry_count; i++) {
        free(ledger->entries[i].trail.states);
        free(ledger->entries[i].trial.states);
    }
    spot_candidate_free(&ledger->candidate);
    free(ledger->passes.items);
    free(ledger->trial.items);
    free(ledger->entries);
    free(ledger->is_watched);
    free(ledger->open_in_group);
    free(ledger->touched);
    free(ledger);
}

const SpotCandidate *spot_ledger_candidate(const SpotLedger *ledger) {
    return &ledger->candidate;
}

static void extend(Trail *trail, uint32_t state) {
    if (trail->count == trail->capacity) {
        trail->capacity = 2 * trail->count + 4;
        trail->states = spot_realloc(trail->states, trail->capacity, sizeof *trail->states);
    }
    trail->states[trail->count++] = state;
}

static bool trail_has(const SpotLedger *ledger, const Trail *trail, size_t at, uint32_t state,
                      uint64_t hash) {
    return at < ledger->passes.count && at < trail->count && trail->states[at] == state &&
           ledger->passes.items[at].hash == hash;
}

/* Fills the entry's trial. A step that the old trail has, counted from either end, is not run. */
static void retrace(SpotLedger *ledger, Watched *entry, const SpotPasses *passes) {
    const Trail *old = &entry->trail;
    uint32_t state = ledger->oracle->goals[entry->goal].start;
    entry->trial.count = 0;
    for (size_t i = 0; state != SPOT_GOAL_MET; i++) {
        extend(&entry->trial, state);
        if (i == passes->count) {
            break;
        }
        const SpotPass *pass = &passes->items[i];
        size_t at = i;
        if (trail_has(ledger, old, at, state, pass->hash) ||
            trail_has(ledger, old, at = i + ledger->passes.count - passes->count, state,
                      pass->hash)) {
            state = at + 1 < old->count ? old->states[at + 1] : SPOT_GOAL_MET;
        } else {
            state = ledger->oracle->step(ledger->oracle, entry->goal, state, pass);
        }
    }
    ledger->oracle->work += WORK_PER_ENTRY * (uint64_t)entry->trial.count;
    entry->would_be_open = state != SPOT_GOAL_MET;
}

/* Counts the entry as newly open or newly met, and gives the change in cost. */
static int64_t count_as(SpotLedger *ledger, const Watched *entry, bool is_open) {
    uint32_t *in_group = &ledger->open_in_group[entry->group];
    if (is_open) {
        ledger->open_goals++;
        ledger->open_groups += ++*in_group == 1;
        return entry->price + (*in_group == 1 ? ledger->prices.open_group : 0);
    }
    ledger->open_goals--;
    ledger->open_groups -= --*in_group == 0;
    return -entry->price - (*in_group == 0 ? ledger->prices.open_group : 0);
}

static void adopt_trial(Watched *entry) {
    Trail old = entry->trail;
    entry->trail = entry->trial;
    entry->trial = old;
    entry->is_open = entry->would_be_open;
}

static int64_t run_entry(SpotLedger *ledger, size_t index) {
    Watched *entry = &ledger->entries[index];
    retrace(ledger, entry, &ledger->trial);
    ledger->touched[ledger->touched_count++] = index;
    return entry->would_be_open == entry->is_open ? 0
                                                  : count_as(ledger, entry, entry->would_be_open);
}

static void undo_trial(SpotLedger *ledger) {
    for (size_t i = 0; i < ledger->touched_count; i++) {
        const Watched *entry = &ledger->entries[ledger->touched[i]];
        if (entry->would_be_open != entry->is_open) {
            count_as(ledger, entry, entry->is_open);
        }
    }
    if (ledger->touched_count > 0) {
        size_t last = ledger->touched[ledger->touched_count - 1];
        Watched refuser = ledger->entries[last];
        ledger->entries[last] = ledger->entries[last / 2];
        ledger->entries[last / 2] = refuser;
    }
}

/* Open goals come first: only they can lower the cost, so after them the trial can end at once.
 * Next come those that were met just after the edit, which are the likeliest to refuse it. */
static bool fits(SpotLedger *ledger, int64_t rise, int64_t allowance) {
    size_t same = 0;
    while (same < ledger->passes.count && same < ledger->trial.count &&
           ledger->passes.items[same].hash == ledger->trial.items[same].hash) {
        same++;
    }
    ledger->touched_count = 0;
    ledger->oracle->work += ledger->entry_count;
    for (size_t i = 0, left = ledger->open_goals; left > 0; i++) {
        if (ledger->entries[i].is_open) {
            rise += run_entry(ledger, i);
            left--;
        }
    }
    const size_t ends[] = {same, same + 2, SIZE_MAX};
    for (size_t turn = 0; turn + 1 < SPOT_COUNT(ends); turn++) {
        for (size_t i = 0; i < ledger->entry_count && rise <= allowance; i++) {
            const Watched *entry = &ledger->entries[i];
            if (!entry->is_open && entry->trail.count > ends[turn] &&
                entry->trail.count <= ends[turn + 1]) {
                rise += run_entry(ledger, i);
            }
        }
    }
    return rise <= allowance;
}

static int64_t fixed_cost(const SpotLedger *ledger, const SpotCandidate *candidate,
                          const SpotPasses *passes) {
    return ledger->prices.cycle * (int64_t)candidate->length +
           ledger->prices.delay * (int64_t)passes->delays;
}

bool spot_ledger_try(SpotLedger *ledger, const SpotCandidate *proposal, int64_t allowance) {
    spot_candidate_passes(proposal, ledger->ports, &ledger->trial);
    ledger->oracle->work += WORK_PER_TRY + WORK_PER_OPERATION * proposal->length * ledger->ports;
    int64_t rise = fixed_cost(ledger, proposal, &ledger->trial) -
                   fixed_cost(ledger, &ledger->candidate, &ledger->passes);
    if (!fits(ledger, rise, allowance)) {
        undo_trial(ledger);
        return false;
    }
    for (size_t i = 0; i < ledger->touched_count; i++) {
        adopt_trial(&ledger->entries[ledger->touched[i]]);
    }
    spot_candidate_copy(proposal, &ledger->candidate);
    spot_candidate_passes(&ledger->candidate, ledger->ports, &ledger->passes);
    return true;
}

static void watch(SpotLedger *ledger, size_t goal) {
    Watched entry = {.goal = (uint32_t)goal,
                     .group = ledger->oracle->goals[goal].group,
                     .price = ledger->prices.open_goal};
    retrace(ledger, &entry, &ledger->passes);
    adopt_trial(&entry);
    if (entry.is_open) {
        count_as(ledger, &entry, true);
    }
    ledger->is_watched[goal] = true;
    SPOT_PUSH(ledger->entries, ledger->entry_count, entry);
}

static bool can_watch(const SpotLedger *ledger, size_t goal) {
    return !ledger->is_watched[goal] && ledger->oracle->goals[goal].level != SPOT_ESCAPED;
}

void spot_ledger_watch_all(SpotLedger *ledger) {
    for (size_t goal = 0; goal < ledger->oracle->goal_count; goal++) {
        if (can_watch(ledger, goal)) {
            watch(ledger, goal);
        }
    }
}

/* A group's goals tend to stand or fall together, so one of them at a time will do. */
bool spot_ledger_recruit(SpotLedger *ledger) {
    SpotOracle *oracle = ledger->oracle;
    size_t found = 0;
    uint32_t last_group = UINT32_MAX;
    for (size_t i = 0; i < oracle->goal_count && found < RECRUITS; i++) {
        size_t goal = ledger->next_recruit++ % oracle->goal_count;
        if (can_watch(ledger, goal) && oracle->goals[goal].group != last_group &&
            spot_goal_run(oracle, goal, &ledger->passes) != SPOT_GOAL_MET) {
            watch(ledger, goal);
            last_group = oracle->goals[goal].group;
            found++;
        }
    }
    size_t first = oracle->goal_count;
    if (found > 0 || !oracle->widen || !oracle->widen(oracle, &ledger->passes, RECRUITS)) {
        return found > 0;
    }
    take_in_goals(ledger);
    for (size_t goal = first; goal < oracle->goal_count; goal++) {
        watch(ledger, goal);
    }
    return true;
}

size_t spot_ledger_open_goals(const SpotLedger *ledger) {
    return ledger->open_goals;
}

size_t spot_ledger_open_groups(const SpotLedger *ledger) {
    return ledger->open_groups;
}

size_t spot_ledger_pick_open(const SpotLedger *ledger, SpotRandom *random) {
    const Watched *entry = ledger->entries;
    for (size_t skip = spot_random_below(random, ledger->open_goals); !entry->is_open || skip > 0;
         entry++) {
        skip -= entry->is_open;
    }
    return entry->goal;
}

void spot_ledger_reprice(SpotLedger *ledger, int64_t rise, int64_t fall) {
    for (size_t i = 0; i < ledger->entry_count; i++) {
        Watched *entry = &ledger->entries[i];
        entry->price -= (entry->price - ledger->prices.open_goal) / fall;
        entry->price += entry->is_open ? rise : 0;
    }
}
