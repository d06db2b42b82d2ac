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
    /* The long steps of a hold can land a cell on its tipping point, where an implicit method then
     * keeps it. So a hold that leaves a cell at "?" is run again with a tighter tolerance. */
    bool doubts_balance;
} SpotProber;

SpotSearch spot_prober_search(SpotProber *prober);

#endif
