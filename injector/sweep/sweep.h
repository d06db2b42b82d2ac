/* Sweeps experiments on a bench. */
#ifndef SPOT_INJECTOR_SWEEP_H
#define SPOT_INJECTOR_SWEEP_H

#include "injector/bench/bench.h"

typedef struct {
    size_t grid_step;   /* as in the catalog */
    bool fast_bench;    /* as in spot_bench_transient */
    SpotSolver *tables; /* NULL, or a cheap solver that searches first */
    bool is_draft;      /* what it finds is not confirmed */
} SpotSweepMethod;

/* One unit of work: fills in the bands of results that have only their experiments. `solver` is the
 * one that decides. The results depend on nothing but the arguments. `failure` gets the first
 * unresolved simulation and its cause. The caller frees the bands whatever the status. */
SPOT_CHECKED SpotStatus spot_sweep_run(const SpotBench *bench, SpotSolver *solver,
                                       SpotSweepMethod method, SpotBehaviour *unit,
                                       SpotText *failure, SpotError *error);

#endif
