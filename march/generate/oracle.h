/* What a search needs of a simulator. A *goal* is one placement of one fault or defect, to be
 * detected from every initial content. Its *state* is a number that stands for the runs which have
 * not been detected so far, and a pass takes one state to the next. */
#ifndef SPOT_MARCH_GENERATE_ORACLE_H
#define SPOT_MARCH_GENERATE_ORACLE_H

#include "fp_db/primitive_list.h"
#include "march/generate/candidate.h"
#include "march/generate/generate.h"
#include "march/memory/array.h"

/* The state in which no run is left. */
enum { SPOT_GOAL_MET = 0 };

typedef struct {
    uint32_t group; /* its fault or defect */
    uint32_t ports; /* 1 << port for those that are likely to matter */
    uint32_t start; /* the state before the candidate */
    /* The least verdict that meets it. A search lowers it to what it can reach. */
    SpotVerdict level;
    const SpotLinked *linked; /* the primitives that it stands for, or NULL */
} SpotGoal;

/* There are three levels: 2 is detected, 1 is anything but an escape, and 0 is given up. */
static inline uint32_t spot_level_rank(SpotVerdict level) {
    return (uint32_t)(level > SPOT_ESCAPED) + (level == SPOT_DETECTED);
}

static inline SpotVerdict spot_level_below(SpotVerdict level) {
    return level == SPOT_DETECTED ? SPOT_UNDECIDED : SPOT_ESCAPED;
}

typedef struct SpotOracle SpotOracle;

struct SpotOracle {
    SpotGoal *goals;
    size_t goal_count, group_count;
    uint32_t (*step)(SpotOracle *oracle, size_t goal, uint32_t state, const SpotPass *pass);
    /* For an oracle that has too many goals to list them all; else NULL. Appends some that the
     * passes miss, about `wanted` if there are as many. False if the passes miss none. */
    bool (*widen)(SpotOracle *oracle, const SpotPasses *passes, size_t wanted);
    SpotVerdict *levels; /* with `widen`: for each group, what its new goals ask for */
    void *context;
    /* Searches are bounded by this count and never by a clock, so that they are repeatable. Each
     * step adds to it, in units of about one table look-up. */
    uint64_t work;
};

/* A search for a short candidate that meets an oracle's goals. Each of its steps is repeatable: it
 * depends on the seed and on counts of work alone. */
typedef struct {
    SpotOracle *oracle;
    const SpotRules *rules;
    SpotRandom random;
    double effort; /* scales every bound on the work of shortening; 1 is the default */
    SpotWatcher watcher;
} SpotMarchSearch;

static inline SpotMarchSearch spot_search_of(SpotOracle *oracle, const SpotRules *rules,
                                             SpotWishes wishes) {
    return (SpotMarchSearch){oracle, rules, {wishes.seed}, wishes.effort, wishes.watcher};
}

/* The goal's state after the passes, from its start. */
static inline uint32_t spot_goal_run(SpotOracle *oracle, size_t goal, const SpotPasses *passes) {
    uint32_t state = oracle->goals[goal].start;
    for (size_t i = 0; i < passes->count && state != SPOT_GOAL_MET; i++) {
        state = oracle->step(oracle, goal, state, &passes->items[i]);
    }
    return state;
}

#endif
