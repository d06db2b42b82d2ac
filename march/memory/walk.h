/* A march test as a good memory sees it: checked, and expanded into each port's accesses. */
#ifndef SPOT_MARCH_MEMORY_WALK_H
#define SPOT_MARCH_MEMORY_WALK_H

#include "march/memory/memory.h"

#include <assert.h>

/* What one port does in one cycle. {0} is idle. */
/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): initializers rely on this order */
typedef struct {
    SpotOpKind kind;
    SpotPlace word;
    uint64_t data; /* written, or expected; bit b belongs to the word's bit b */
    bool compared; /* false for a read of a word that is being written, or never was */
    /* In a word of more than 64 bits, each further 64 repeat `data`; inverted, if their bit is set
     * here. */
    uint16_t inverted;
} SpotAccess;

/* The word's bits from 64 * `part` on. Those past its end mean nothing. */
static inline uint64_t spot_access_part(const SpotAccess *access, uint32_t part) {
    return (access->inverted >> part) & 1U ? ~access->data : access->data;
}

/* What every word of a good memory holds between two elements. */
typedef struct {
    SpotValue value; /* SPOT_NONE before the first write */
    SpotBackground background;
} SpotContents;

#define SPOT_POWER_UP ((SpotContents){SPOT_NONE, SPOT_SOLID})

SpotContents spot_contents_after(SpotContents before, const SpotMarchElement *element);

/* Refuses a test that fails on a good memory in either direction of a ⇕ element, or that the
 * memory's ports cannot apply. The message points at the operation. */
SPOT_CHECKED SpotStatus spot_march_check(const SpotMarch *test, const SpotMemory *memory,
                                         SpotError *error);

/* The same for one element, without a message: for searches. */
bool spot_element_is_valid(const SpotMarchElement *element, SpotContents before,
                           const SpotMemory *memory);

/* The cycles of a valid test, or of one element, in turn:
 *
 *     for (SpotWalk walk = spot_walk_test(memory, test); spot_walk_next(&walk);) { ... }
 *
 * A delay is one cycle in which every port idles. The memory and elements must outlive the walk. */
typedef struct {
    SpotAccess accesses[SPOT_MARCH_PORTS]; /* the first memory->ports are set */
    uint64_t number;                       /* of the cycle in the walk, from 0 */
    const SpotMarchElement *element;
    size_t element_index;
    SpotPlace base;
    size_t cycle; /* within the element */
    bool ends_element;

    const SpotMemory *memory;
    size_t element_count;
    size_t direction;
    uint64_t visited;
    SpotContents before, after, at_base;
} SpotWalk;

/* From power-up. ⇕ elements ascend. */
SpotWalk spot_walk_test(const SpotMemory *memory, const SpotMarch *test);

/* `direction` is below spot_element_directions, and `before` is what a good memory holds. */
SpotWalk spot_walk_element(const SpotMemory *memory, const SpotMarchElement *element,
                           size_t direction, SpotContents before);
bool spot_walk_next(SpotWalk *walk);

/* What a good memory holds in the base word or a neighbour of it, after the walk's cycle. */
SpotContents spot_walk_contents(const SpotWalk *walk, SpotTarget target);

/* Makes a walk that has not begun stand at one cycle of its first element, which is no delay, at
 * the word that it visits after `passed` others. */
void spot_walk_jump(SpotWalk *walk, uint64_t passed, size_t cycle);

static inline bool spot_walk_is_delay(const SpotWalk *walk) {
    return walk->element->order == SPOT_ORDER_DELAY;
}

/* A ⇕ element may ascend (direction 0) or descend (1). Any other has just its own direction, 0. */
static inline size_t spot_element_directions(const SpotMarchElement *element) {
    return element->order == SPOT_ORDER_ANY ? 2 : 1;
}

static inline bool spot_element_descends(const SpotMarchElement *element, size_t direction) {
    assert(direction < spot_element_directions(element));
    return direction == 1 || element->order == SPOT_ORDER_DOWN;
}

/* The port that writes in this cycle, or SPOT_MARCH_PORTS. */
size_t spot_march_cycle_writer(const SpotMarchCycle *cycle);

#endif
