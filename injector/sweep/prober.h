/* One experiment on a bench, as a search sees it: from points of the scale to samples. */
#ifndef SPOT_INJECTOR_PROBER_H
#define SPOT_INJECTOR_PROBER_H

#include "injector/bench/bench.h"
#include "injector/sweep/search.h"

/* Borrows everything. */
typedef struct {
    const SpotBench *bench;
    const SpotExperiment *experiment;
    const SpotTransient *transient; /* the experiment's */
    SpotSolver *solver;
    SpotText *failure; /* gets the first unresolved simulation and its cause */
    bool loaded;       /* start from false */
    bool drops_timing; /* see timing.h */
    /* The solver decides. It runs one point at a time, and a doubtful one again with a tighter
     * tolerance. */
    bool decides;
    /* That solver first tries a burst only as far as the last one had to go. */
    bool ends_early;
    size_t burst_cycles; /* how far that was; start from 0 */
} SpotProber;

SpotSearch spot_prober_search(SpotProber *prober);

#endif
