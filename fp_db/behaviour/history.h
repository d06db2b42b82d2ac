/* The experiments that look for history, beside those of one cycle, and what they record.
 *
 * A *burst* repeats one cycle from a settled state.
 * - If it only reads, `onset` is the first cycle in which a read or a cell is wrong, and `finish`
 *   the first that leaves a cell flipped. The values are those of `finish`, or else of `onset`.
 * - If it writes, `onset` is 2 where the first cycle fails and some later one succeeds.
 * - What the first cycle alone shows is left to the experiment of one cycle, and not recorded.
 * - Behind an open word line, all that it records is whether the line `ends` at its rail.
 *
 * Outside a burst, `finish` is 2 where a write fails, but its cell takes the wrong value only in
 * the idle cycle that follows.
 *
 * A *lead* is a write that flips a cell, just before a burst of reads or the long hold. It leaves
 * the nodes where no settled start has them.
 *
 * The holds of an open are timed in *rungs*. `onset` is the first by which a cell has left its
 * value, and `finish` the first from which the cells and the floating node stay as they end. After
 * a lead, the values are those at the end of the retention hold, and only `onset` looks further. */
#ifndef SPOT_FP_DB_HISTORY_H
#define SPOT_FP_DB_HISTORY_H

#include "fp_db/behaviour/view.h"
#include "fp_db/sim_params.h"

/* A second, or the retention hold if that is longer. */
double spot_long_hold_seconds(const SpotSimParams *params);

/* Whether a port of the first cycle raises a row of the defect's. */
bool spot_experiment_visits(const SpotFootprint *footprint, const SpotExperiment *experiment);

/* The burst of an experiment of one cycle. */
SpotExperiment spot_experiment_burst(const SpotExperiment *single);

/* The burst or the long hold that goes on from an experiment's start, after a lead has brought
 * `cell` there. The experiment is the hold, or one cycle without a write. */
SpotExperiment spot_experiment_with_lead(const SpotPorts *ports, const SpotExperiment *single,
                                         size_t cell);

/* The lead of such an experiment, alone. */
SpotExperiment spot_experiment_lead(const SpotExperiment *led);

static inline bool spot_experiment_has_lead(const SpotExperiment *experiment) {
    return experiment->sequel == SPOT_SEQUEL_HOLD ||
           (experiment->sequel == SPOT_SEQUEL_BURST && experiment->depth == 2);
}

/* Appends the experiments with a sequel that one without calls for. */
void spot_history_add(const SpotPorts *ports, const SpotFootprint *footprint,
                      const SpotExperiment *single, SpotExperiment **experiments, size_t *count);

#endif
