/* When things happen in a stimulus. Times are whole femtoseconds, because ngspice loses a source's
 * later corners if two sources have corners that differ by a rounding error. */
#ifndef SPOT_INJECTOR_TIMELINE_H
#define SPOT_INJECTOR_TIMELINE_H

#include "injector/bench/bench.h"

typedef long long SpotTicks;

static inline double spot_ticks_seconds(SpotTicks ticks) {
    return (double)ticks * 1e-15;
}

typedef struct {
    SpotTicks edge;
    SpotTicks pulse;
    /* Until then the storage nodes are held, as a write would hold them, while the node behind an
     * open in the cell starts to follow. Otherwise even a 1 Ω open would meet its net at the wrong
     * voltage. 0 if there is no such node. */
    SpotTicks release;
    SpotTicks *starts; /* per cycle: precharge ends, and word lines and write drivers turn on */
    SpotTicks final;   /* the states are judged */
    SpotTicks stop;
    SpotTicks longest_hold; /* 0 without a retention hold */
} SpotTimeline;

/* The caller frees `starts`. */
SpotTimeline spot_timeline_new(const SpotBench *bench, const SpotStimulus *stimulus);

/* Appends a source's value: `on` volts in the cycles that `during` marks, and `off` volts
 * otherwise. It returns to `off` when the pulse ends, or one edge later if `late`. */
void spot_timeline_add_source(const SpotTimeline *timeline, const bool *during, size_t cycle_count,
                              double off, double on, bool late, SpotText *deck);

#endif
