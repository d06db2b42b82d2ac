/* The experiments that may decide where a sample's faults begin. */
#ifndef SPOT_INJECTOR_MISMATCH_CONTENDERS_H
#define SPOT_INJECTOR_MISMATCH_CONTENDERS_H

#include "injector/mismatch/onset.h"

/* For each kind of onset, the experiments that it adds to the kind before: those that fail first
 * with nominal devices come first. */
typedef struct {
    SpotOnsetSearch *searches[SPOT_ONSET_KINDS];
    size_t counts[SPOT_ONSET_KINDS];
} SpotContenders;

/* All of a response's experiments but those with a sequel: its bursts and long holds. */
SpotContenders spot_contenders_list(const SpotSampler *sampler, const SpotBehaviour *nominal);
void spot_contenders_free(SpotContenders *contenders);

/* Tries them on pilot samples, half of which have twice the mismatch, and keeps those that lower an
 * onset there. The pilots are not among the samples, and do not depend on their number. */
SPOT_CHECKED SpotStatus spot_contenders_prune(const SpotSampler *sampler, SpotMismatchMethod method,
                                              SpotContenders *contenders, SpotError *error);

/* Lowers the onsets with the contenders of one kind, through every order of twin ports. */
SPOT_CHECKED SpotStatus spot_contenders_run(const SpotSampler *sampler,
                                            const SpotContenders *contenders, SpotOnsetKind kind,
                                            SpotSampleOnset *onsets, size_t count,
                                            SpotError *error);

#endif
