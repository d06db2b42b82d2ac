/* Classifies a defect whose behaviour a test makes up, without ngspice. */
#ifndef SPOT_TESTS_MADE_UP_DEFECT_H
#define SPOT_TESTS_MADE_UP_DEFECT_H

#include "fp_db/behaviour/view.h"

/* The scale has the points 0 to this. */
enum { MADE_UP_LAST = 62 };

/* A primitive that the cells show from point `first` to `last`. Its victim is C1, its aggressor
 * C2. More reads than it names sensitize it too. A later rule overrides an earlier one. */
typedef struct {
    const char *fp;
    int first;
    int last;
    SpotFloat floating; /* only from this start of the floating node, if set */
    bool unresolved;    /* the simulations that would show it failed */
} MadeUpRule;

typedef struct {
    size_t ports;
    SpotFootprint footprint;
    size_t depth;            /* 0 stands for 1 */
    const MadeUpRule *rules; /* ends with {0} */
    /* Runs after the rules; may be NULL. */
    void (*change)(const SpotExperiment *experiment, int point, SpotOutcome *outcome);
} MadeUpDefect;

/* Twins that read and write through two bit lines. */
SpotPorts made_up_ports(size_t count);

/* A line a fault: "FIRST-LAST FP MODEL CLASS", then " new" if the paper lacks it and " history" if
 * it depends on that. The text starts with a line end, and lasts until the next call. */
const char *made_up_faults(const MadeUpDefect *defect);

#endif
