/* The generic bench: two rows and two columns of cells, and a periphery of finite strength. */
#ifndef SPOT_INJECTOR_GENERIC_H
#define SPOT_INJECTOR_GENERIC_H

#include "injector/bench/bench.h"

/* A line's capacitance is this many times that of the cell pins on it; the rest is wire. */
#define SPOT_LINE_TO_PIN_RATIO 3.0
/* How many cells the default word line carries. */
#define SPOT_ROW_WIDTH 32.0

SpotTransient spot_generic_bench_build(const SpotBench *bench, const SpotStimulus *stimulus);

#endif
