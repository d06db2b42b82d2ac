/* The user's own memory as the bench: each access is made at the pins, and a read is what the data
 * pin shows. All four cells are always simulated. */
#ifndef SPOT_INJECTOR_BENCH_MACRO_H
#define SPOT_INJECTOR_BENCH_MACRO_H

#include "injector/bench/bench.h"

/* A port that does not drive addresses its action's `column`. A column that no read of the port
 * addresses has no READ signal. */
SpotTransient spot_macro_bench_build(const SpotBench *bench, const SpotStimulus *stimulus);

#endif
