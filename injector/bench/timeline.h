/* When things happen in a stimulus on the generic bench. */
#ifndef SPOT_INJECTOR_TIMELINE_H
#define SPOT_INJECTOR_TIMELINE_H

#include "injector/bench/bench.h"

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

#endif
