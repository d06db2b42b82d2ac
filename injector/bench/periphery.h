/* What surrounds the cells: word-line drivers, precharge, loads and write drivers. */
#ifndef SPOT_INJECTOR_PERIPHERY_H
#define SPOT_INJECTOR_PERIPHERY_H

#include "injector/bench/timeline.h"

/* Adds the lines of every row and column that has a simulated cell or that the defect touches,
 * and probes on those that are used or touched. */
void spot_periphery_add(const SpotBench *bench, const SpotStimulus *stimulus,
                        const SpotTimeline *timeline, SpotTransient *transient);

#endif
