/* What the fast simulator runs. Placements of a fault that no test can tell apart have one *proxy*.
 */
#ifndef SPOT_MARCH_SIMULATE_PROXIES_H
#define SPOT_MARCH_SIMULATE_PROXIES_H

#include "march/simulate/layout.h"

/* A *local* proxy belongs to a fault that acts on a few cells: a primitive or a decoder fault. A
 * *wide* one, of a short or a stuck-open cell, depends on whole lines or on other cells' reads, and
 * is run on a small whole array. */
typedef struct {
    uint32_t fault;
    SpotSide side;
    uint8_t cell_count;
    SpotPlacement placement;
    const SpotLayout *layout; /* NULL for a wide proxy */
    const SpotMemory *memory;
} SpotFaultProxy;

enum { SPOT_WIDE_SHORTS, SPOT_WIDE_OPENS, SPOT_WIDE_KINDS };

/* The proxies of a fault set, found once for many tests. */
typedef struct {
    SpotMemory memory;
    SpotTraits traits;
    const SpotFaultSet *faults;
    SpotLayouts **layouts; /* one for each shape */
    size_t layout_count;
    SpotMemory wide_memories[SPOT_WIDE_KINDS];
    SpotFaultProxy *proxies; /* in the order of their faults */
    size_t proxy_count;
} SpotSimulator;

/* `traits` must cover every test that will be run; each guard and background adds proxies. The
 * faults must outlive the simulator. More proxies than it can hold are refused. */
SPOT_CHECKED SpotStatus spot_simulator_new(const SpotMemory *memory, const SpotFaultSet *faults,
                                           SpotTraits traits, SpotSimulator **simulator,
                                           SpotError *error);
void spot_simulator_free(SpotSimulator *simulator);

/* Replaces the faults and their proxies, and keeps the layouts. */
SPOT_CHECKED SpotStatus spot_simulator_load(SpotSimulator *simulator, const SpotFaultSet *faults,
                                            SpotError *error);

#endif
