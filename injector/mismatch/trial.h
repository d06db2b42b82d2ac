/* One experiment on many samples at once, each at a resistance of its own. */
#ifndef SPOT_INJECTOR_MISMATCH_TRIAL_H
#define SPOT_INJECTOR_MISMATCH_TRIAL_H

#include "injector/bench/bench.h"
#include "injector/mismatch/draw.h"

/* A response on its bench. A resistance goes by its *severity*: how many scale points it lies from
 * the harmless end. Borrows everything. */
typedef struct {
    SpotBench bench;
    SpotSolver *solver;
    SpotOhmScale scale;
    int harmless_point;
} SpotSampler;

/* The same sum turns a severity back into a point. */
static inline int spot_sampler_severity(const SpotSampler *sampler, int point) {
    return sampler->harmless_point == 0 ? point : sampler->scale.last - point;
}

/* NAN beyond the far end. */
double spot_sampler_ohms(const SpotSampler *sampler, int severity);

typedef struct {
    SpotDraw draw;
    int severity;
    size_t owner;        /* for the caller */
    SpotOutcome outcome; /* the result; unresolved if the simulation fails */
} SpotShot;

typedef struct {
    const SpotSampler *sampler;
    SpotExperiment experiment;
    SpotTransient transient;
} SpotMismatchTrial;

/* The solver is the trial's until spot_mismatch_trial_free, which is due whatever the status. */
SPOT_CHECKED SpotStatus spot_mismatch_trial_start(SpotMismatchTrial *trial,
                                                  const SpotSampler *sampler,
                                                  const SpotExperiment *experiment,
                                                  SpotError *error);
void spot_mismatch_trial_free(SpotMismatchTrial *trial);

SPOT_CHECKED SpotStatus spot_mismatch_trial_run(const SpotMismatchTrial *trial, SpotShot *shots,
                                                size_t count, SpotError *error);

#endif
