/* Sweeps experiments on a bench. */
#ifndef SPOT_INJECTOR_SWEEP_H
#define SPOT_INJECTOR_SWEEP_H

#include "injector/bench/bench.h"

/* One unit of work: fills in the bands of results whose experiments are set. The results depend on
 * nothing but the arguments. `grid_step` is as in the catalog. `failure` gets the first unresolved
 * simulation and its cause. The caller frees the bands whatever the status. */
SPOT_CHECKED SpotStatus spot_sweep_run(const SpotBench *bench, SpotSolver *solver, size_t grid_step,
                                       SpotBehaviour *unit, SpotText *failure, SpotError *error);

/* The search and the bench chosen apart, so that each can be checked alone. */
typedef struct {
    size_t grid_step;
    bool fast_bench; /* as in spot_bench_transient */
} SpotSweepMethod;

SPOT_CHECKED SpotStatus spot_sweep_with(const SpotBench *bench, SpotSolver *solver,
                                        SpotSweepMethod method, SpotBehaviour *unit,
                                        SpotText *failure, SpotError *error);

#endif
