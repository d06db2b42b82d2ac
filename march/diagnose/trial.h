/* Runs a test on a proxy beside what a log saw, to find the bands that can have made it. */
#ifndef SPOT_MARCH_DIAGNOSE_TRIAL_H
#define SPOT_MARCH_DIAGNOSE_TRIAL_H

#include "march/catalog/fast/progress.h"
#include "march/diagnose/reads.h"

typedef struct {
    SpotBandMask bands;    /* every read is one that they can give */
    SpotBandMask foreseen; /* some read that failed could not have passed, or was undecided */
    SpotBandMask detected; /* left to the caller, for what spot_trial_detected says of the rest */
    uint8_t guesses[SPOT_BATCH_BANDS]; /* reads that they only allow, up to 255 */
} SpotFit;

/* Start from {0}. It keeps its room from one use to the next. */
typedef struct {
    SpotBatchValue *could; /* as the witness left it */
    SpotBatchValue *cells;
    size_t could_capacity, cell_capacity;
    SpotBandProgress progress[2];
} SpotTrial;

void spot_trial_free(SpotTrial *trial);

/* Tries these bands. Nothing is known of the power-up. `seen` is as in SpotWitness. */
SpotFit spot_trial_run(SpotTrial *trial, SpotBandProxy proxy, const SpotTestReads *reads,
                       const uint8_t *seen, SpotBandMask bands);

/* What each read can give in any chip, as SpotWitness.could. It lasts until the trial's next use.
 */
const SpotBatchValue *spot_trial_foresee(SpotTrial *trial, SpotBandProxy proxy,
                                         const SpotTestReads *reads);

/* The bands in which each of `count` such reads, taken alone, can be as it was seen. In a catalog
 * of depth 1 no others pass spot_trial_run, which is many times slower. */
SpotBandMask spot_trial_sieve(const SpotBatchValue *could, const uint8_t *seen, size_t count);

/* Those of the bands in which no chip passes the test. */
SpotBandMask spot_trial_detected(SpotTrial *trial, SpotBandProxy proxy, const SpotMarch *test,
                                 SpotBandMask bands);

#endif
