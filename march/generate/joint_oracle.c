#include "march/generate/joint_oracle.h"

#include <stdlib.h>

enum { MISSES_IN_A_FAULT = 2, SAMPLED_SHARE = 24, LEAST_SAMPLE = 2 };

typedef struct {
    SpotOracle *oracle;
    size_t goal;
} GoalOrigin;

/* A fault's goals, and where the look through them goes on. */
typedef struct {
    size_t first, count, turn;
} FaultGoals;

#define NOT_KNOWN UINT32_MAX

typedef struct {
    SpotOracle base;
    SpotOracle *widening, *faults;
    size_t first_fault; /* among the groups */
    GoalOrigin *origins;
    size_t origin_count;
    FaultGoals *by_fault;
    size_t next_fault;
    bool samples;
    /* For each of the faults' goals, how many of the last passes it took to meet it. A listed goal
     * has 0, and is never looked at again. */
    uint32_t *met_after;
    uint64_t *hashes; /* of those passes */
    size_t hash_count;
} JointOracle;

static uint32_t step(SpotOracle *base, size_t goal, uint32_t state, const SpotPass *pass) {
    GoalOrigin origin = ((JointOracle *)base->context)->origins[goal];
    uint64_t work = origin.oracle->work;
    origin.oracle->goals[origin.goal].level = base->goals[goal].level;
    state = origin.oracle->step(origin.oracle, origin.goal, state, pass);
    base->work += origin.oracle->work - work;
    return state;
}

static void list(JointOracle *joint, SpotOracle *from, size_t number) {
    SpotGoal goal = from->goals[number];
    goal.group += from == joint->faults ? (uint32_t)joint->first_fault : 0;
    SPOT_PUSH(joint->base.goals, joint->base.goal_count, goal);
    SPOT_PUSH(joint->origins, joint->origin_count, (GoalOrigin){from, number});
}

/* A goal that the passes' common beginning met is met still. */
static void take_passes(JointOracle *joint, const SpotPasses *passes) {
    size_t same = 0;
    while (same < joint->hash_count && same < passes->count &&
           joint->hashes[same] == passes->items[same].hash) {
        same++;
    }
    for (size_t i = 0; same < joint->hash_count && i < joint->faults->goal_count; i++) {
        joint->met_after[i] = joint->met_after[i] > same ? NOT_KNOWN : joint->met_after[i];
    }
    joint->hash_count = passes->count;
    joint->hashes = spot_realloc(joint->hashes, passes->count + 1, sizeof *joint->hashes);
    for (size_t i = 0; i < passes->count; i++) {
        joint->hashes[i] = passes->items[i].hash;
    }
}

static bool is_met(JointOracle *joint, size_t goal, const SpotPasses *passes) {
    SpotOracle *faults = joint->faults;
    uint32_t state = faults->goals[goal].start;
    for (uint32_t i = 0; joint->met_after[goal] == NOT_KNOWN && i < passes->count; i++) {
        state = faults->step(faults, goal, state, &passes->items[i]);
        joint->met_after[goal] = state == SPOT_GOAL_MET ? i + 1 : NOT_KNOWN;
    }
    return joint->met_after[goal] != NOT_KNOWN;
}

/* Goals are taken in scattered order, since those in a row are much alike. */
static void widen_fault(JointOracle *joint, size_t fault, const SpotPasses *passes) {
    const uint64_t prime = 2147483647;
    FaultGoals *own = &joint->by_fault[fault];
    SpotVerdict level = joint->base.levels[joint->first_fault + fault];
    size_t left = level == SPOT_ESCAPED ? 0 : own->count;
    left = joint->samples && left > LEAST_SAMPLE ? LEAST_SAMPLE + left / SAMPLED_SHARE : left;
    for (size_t found = 0; left > 0 && found < MISSES_IN_A_FAULT; left--) {
        size_t goal = own->first + (size_t)(own->turn++ % own->count * prime % own->count);
        joint->faults->goals[goal].level = level;
        if (!is_met(joint, goal, passes)) {
            list(joint, joint->faults, goal);
            joint->met_after[goal] = 0;
            found++;
        }
    }
}

static void widen_other(JointOracle *joint, const SpotPasses *passes, size_t wanted) {
    SpotOracle *other = joint->widening;
    size_t first = other->goal_count;
    uint64_t work = other->work;
    for (size_t i = 0; i < other->group_count; i++) {
        other->levels[i] = joint->base.levels[i];
    }
    other->widen(other, passes, wanted);
    joint->base.work += other->work - work;
    for (size_t i = first; i < other->goal_count; i++) {
        list(joint, other, i);
    }
}

static bool widen(SpotOracle *base, const SpotPasses *passes, size_t wanted) {
    JointOracle *joint = base->context;
    size_t first = base->goal_count;
    size_t count = joint->faults->group_count;
    uint64_t work = joint->faults->work;
    take_passes(joint, passes);
    for (size_t i = 0; i < count && base->goal_count - first < wanted; i++) {
        widen_fault(joint, joint->next_fault++ % count, passes);
    }
    base->work += joint->faults->work - work;
    if (joint->widening && base->goal_count - first < wanted) {
        widen_other(joint, passes, wanted);
    }
    return base->goal_count > first;
}

SpotOracle *spot_joint_oracle_new(SpotOracle *widening, SpotOracle *faults) {
    assert(!faults->widen && (!widening || widening->goal_count == 0));
    JointOracle *joint = spot_alloc(1, sizeof *joint);
    size_t first_fault = widening ? widening->group_count : 0;
    size_t groups = first_fault + faults->group_count;
    *joint = (JointOracle){.base = {.group_count = groups,
                                    .step = step,
                                    .widen = widen,
                                    .levels = spot_alloc(groups, sizeof(SpotVerdict)),
                                    .context = joint},
                           .widening = widening,
                           .faults = faults,
                           .first_fault = first_fault,
                           .by_fault = spot_alloc(faults->group_count, sizeof(FaultGoals)),
                           .met_after = spot_alloc(faults->goal_count, sizeof(uint32_t))};
    for (size_t i = 0; i < first_fault; i++) {
        joint->base.levels[i] = widening->levels[i];
    }
    for (size_t i = faults->goal_count; i-- > 0;) {
        SpotGoal goal = faults->goals[i];
        joint->by_fault[goal.group].first = i;
        joint->by_fault[goal.group].count++;
        joint->base.levels[first_fault + goal.group] = goal.level;
        joint->met_after[i] = NOT_KNOWN;
    }
    return &joint->base;
}

void spot_joint_oracle_free(SpotOracle *oracle) {
    JointOracle *joint = oracle->context;
    free(joint->base.goals);
    free(joint->base.levels);
    free(joint->origins);
    free(joint->by_fault);
    free(joint->met_after);
    free(joint->hashes);
    free(joint);
}

void spot_joint_oracle_sample(SpotOracle *oracle, bool samples) {
    ((JointOracle *)oracle->context)->samples = samples;
}
