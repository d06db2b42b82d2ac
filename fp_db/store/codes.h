/* How experiments, outcomes and waveforms are spelt in catalog.db; docs/catalog.md has the key.
 * None of it depends on the machine. Each parser returns false for anything it would not write. */
#ifndef SPOT_FP_DB_STORE_CODES_H
#define SPOT_FP_DB_STORE_CODES_H

#include "fp_db/behaviour/experiment.h"
#include "fp_db/behaviour/waves.h"

typedef struct {
    char text[40];
} SpotCode;

SpotCode spot_experiment_code(const SpotExperiment *experiment);
bool spot_experiment_decode(const char *code, SpotExperiment *experiment);

SpotCode spot_outcome_code(const SpotOutcome *outcome);
bool spot_outcome_decode(const char *code, SpotOutcome *outcome);

/* The times as little-endian doubles, then each signal's volts as little-endian floats. */
void spot_waves_encode(const SpotWaves *waves, SpotText *names, SpotText *samples);

/* Leaves *waves alone unless it succeeds, and the sampling instants at 0. */
bool spot_waves_decode(const char *names, const SpotText *samples, SpotWaves *waves);

#endif
