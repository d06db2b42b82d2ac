/* Where faults begin in each sample. Experiments take turns, and each only asks whether it fails
 * before the best so far, which for most of them is one run. */
#ifndef SPOT_INJECTOR_MISMATCH_ONSET_H
#define SPOT_INJECTOR_MISMATCH_ONSET_H

#include "injector/mismatch/trial.h"

typedef struct {
    SpotDraw draw;
    SpotSampleState state;
    int severity;           /* the least that is known to fail; the scale's `last` + 1 for none */
    SpotExperiment decider; /* what fails there */
} SpotSampleOnset;

/* An experiment, and how its search begins. */
typedef struct {
    SpotExperiment experiment;
    int guess;      /* a severity at which it fails with nominal devices, or the far end */
    bool is_led;    /* it starts from the guess even in a sample that has an onset */
    int step;       /* of the first move; each further one is twice the last */
    int least_gain; /* an onset must fall by this much to count: 1 or more */
} SpotOnsetSearch;

/* Lowers the onsets of the working samples, to a faulty point with a good one before it. A sample
 * that fails at the harmless end, or whose simulation does, changes its state. *gains counts the
 * samples that changed. */
SPOT_CHECKED SpotStatus spot_onsets_lower(const SpotSampler *sampler, const SpotOnsetSearch *search,
                                          SpotSampleOnset *onsets, size_t count, size_t *gains,
                                          SpotError *error);

#endif
