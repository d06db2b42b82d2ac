/* A march test as a good memory sees it: checked, and expanded into each port's accesses. */
#ifndef SPOT_MARCH_MEMORY_WALK_H
#define SPOT_MARCH_MEMORY_WALK_H

#include "march/memory/memory.h"

/* What one port does in one cycle. {0} is idle. */
/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): initializers rely on this order */
typedef struct {
    SpotOpKind kind;
    SpotPlace word;
    uint64_t data; /* written, or expected; bit b belongs to the word's bit b */
    bool compared; /* false for a read of a word that is being written, or never was */
} SpotAccess;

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

/* One pass of a valid element over the memory:
 *
 *     SpotWalk walk = spot_walk_begin(memory, element, descending, contents);
 *     while (spot_walk_next(&walk)) { use walk.accesses }
 *     contents = spot_contents_after(contents, element);
 *
 * A delay has no cycles. The memory and the element must outlive the walk. */
typedef struct {
    SpotAccess accesses[SPOT_MARCH_PORTS]; /* the first memory->ports are set */
    SpotPlace base;
    size_t cycle; /* within the element */

    const SpotMemory *memory;
    const SpotMarchElement *element;
    bool descending;
    uint64_t visited;
    SpotContents before, after, at_base;
} SpotWalk;

SpotWalk spot_walk_begin(const SpotMemory *memory, const SpotMarchElement *element, bool descending,
                         SpotContents before);
bool spot_walk_next(SpotWalk *walk);

/* The port that writes in this cycle, or SPOT_MARCH_PORTS. */
size_t spot_march_cycle_writer(const SpotMarchCycle *cycle);

#endif
