/* The distinct ways in which a march can meet a fault's few cells. Private to the fast simulator.
 */
#ifndef SPOT_MARCH_SIMULATE_LAYOUT_H
#define SPOT_MARCH_SIMULATE_LAYOUT_H

#include "march/faults/placement.h"

enum { SPOT_MAX_VISITS = SPOT_BENCH_CELLS * SPOT_TARGET_COUNT };

/* One marching address from which an operation can reach one of the cells. */
typedef struct {
    uint8_t targets[SPOT_BENCH_CELLS]; /* for each cell, 1 << SpotTarget of those that reach it */
    bool follows;                      /* it is the address right after the visit before */
} SpotVisit;

/* Everything before `cells` is what a test can tell. The cells are one placement that has it. */
typedef struct {
    uint16_t backgrounds[SPOT_BENCH_CELLS]; /* 1 << SpotBackground where "w0" writes a 1 */
    uint8_t visit_count;
    bool is_above;
    SpotVisit visits[SPOT_MAX_VISITS]; /* in ascending order */
    SpotPlace cells[SPOT_BENCH_CELLS];
} SpotLayout;

typedef struct {
    SpotFaultShape shape;
    SpotMemory memory; /* the small one that the cells are in */
    SpotLayout *items;
    size_t count;
} SpotLayouts;

/* The layouts of every fault that has this one's shape. The caller frees layouts->items. */
SPOT_CHECKED SpotStatus spot_layouts_find(const SpotMarchFault *fault, const SpotMemory *memory,
                                          SpotTraits traits, SpotLayouts *layouts,
                                          SpotError *error);

#endif
