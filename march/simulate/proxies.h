/* The inside of the fast simulator: its proxies, and running an element on one. */
#ifndef SPOT_MARCH_SIMULATE_PROXIES_H
#define SPOT_MARCH_SIMULATE_PROXIES_H

#include "march/faults/sensitize.h"
#include "march/simulate/fast.h"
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

struct SpotSimulator {
    SpotMemory memory;
    SpotTraits traits;
    const SpotFaultSet *faults;
    SpotLayouts **layouts; /* one for each shape */
    size_t layout_count;
    SpotMemory wide_memories[SPOT_WIDE_KINDS];
    SpotFaultProxy *proxies; /* in the order of their faults */
    size_t proxy_count;
    bool *has_proxies; /* for each fault */
};

/* Replaces the faults and their proxies, and keeps the layouts. No progress may be in use. */
SPOT_CHECKED SpotStatus spot_simulator_load(SpotSimulator *simulator, const SpotFaultSet *faults,
                                            SpotError *error);

/* At power-up, with only `count` proxies from `first` on; the others count as caught. */
SpotProgress *spot_progress_of_proxies(const SpotSimulator *simulator, size_t first, size_t count);

/* A cycle of an element, by target instead of by port. */
typedef struct {
    uint16_t writers;
    uint8_t data;
    uint16_t readers[1U << SPOT_TARGET_COUNT]; /* for each set of targets */
} SpotLocalCycle;

/* An element, ready to be run on local proxies. */
typedef struct {
    const SpotMarchElement *element;
    const SpotLocalCycle *cycles;
    SpotContents before;
    bool exclusive;
} SpotLocalElement;

SpotLocalCycle spot_local_cycle(const SpotMarchCycle *cycle, size_t ports, unsigned guards);

/* Runs the element, up to the first read that fails for certain. */
SpotVerdict spot_local_run(const SpotMarchFault *fault, const SpotFaultProxy *proxy,
                           const SpotLocalElement *element, bool descending,
                           SpotCellStates *states);

#endif
