/* The generic bench: two rows and two columns of cells, and a periphery of finite strength. */
#ifndef SPOT_INJECTOR_GENERIC_H
#define SPOT_INJECTOR_GENERIC_H

#include "injector/bench/timeline.h"

/* A line's capacitance is this many times that of the cell pins on it; the rest is wire. */
#define SPOT_LINE_TO_PIN_RATIO 3.0
/* How many cells the default word line carries. */
#define SPOT_ROW_WIDTH 32.0

SpotTransient spot_generic_bench_build(const SpotBench *bench, const SpotStimulus *stimulus);

/* What every bench has. First an empty network with its analysis, as yet without windows. */
SpotTransient spot_generic_transient_new(const SpotBench *bench, const SpotStimulus *stimulus,
                                         const SpotTimeline *timeline);

/* Then the cells and the defect, as they start, with their probes. */
void spot_generic_add_cells(const SpotBench *bench, const SpotStimulus *stimulus,
                            const SpotTimeline *timeline, SpotTransient *transient);

#endif
