/* Where a floating node ends, and the rungs of a hold, are an outcome's *timing*. They
 * are coarse, and have more boundaries than its values, so a screened sweep takes them from the
 * screen. */
#ifndef SPOT_INJECTOR_TIMING_H
#define SPOT_INJECTOR_TIMING_H

#include "fp_db/behaviour/behaviour.h"
#include "fp_db/behaviour/ports.h"
#include "fp_db/sim_params.h"
#include "injector/bench/transient.h"

/* The counts of a burst are its whole point, and stay. */
void spot_timing_drop(const SpotExperiment *experiment, SpotOutcome *outcome);

/* The experiment's transient without the part of a long hold that only gives timing. It borrows
 * everything, and is not freed. */
SpotTransient spot_timing_cut(const SpotExperiment *experiment, const SpotTransient *transient);

/* Gives each band of `result`, which has none, the timing of the nearby bands of `screen` that have
 * its effect. Without one the node may end anywhere, and a hold may do its harm at any time. */
void spot_timing_take(const SpotPorts *ports, const SpotResult *screen, SpotResult *result);

#endif
