#include "injector/mismatch/trial.h"

#include <math.h>
#include <stdlib.h>

/* A multiple of any solver's lanes, and few enough for their waves to stay in the cache. */
enum { SHOTS_AT_ONCE = 32 };

double spot_sampler_ohms(const SpotSampler *sampler, int severity) {
    return severity > sampler->scale.last
               ? NAN
               : spot_scale_ohms(sampler->scale, spot_sampler_severity(sampler, severity));
}

SpotStatus spot_mismatch_trial_start(SpotMismatchTrial *trial, const SpotSampler *sampler,
                                     const SpotExperiment *experiment, SpotError *error) {
    *trial = (SpotMismatchTrial){sampler, *experiment,
                                 spot_bench_transient(&sampler->bench, experiment, true)};
    return spot_transient_load(&trial->transient, sampler->solver, error);
}

void spot_mismatch_trial_free(SpotMismatchTrial *trial) {
    spot_transient_free(&trial->transient);
}

static SpotStatus run_some(const SpotMismatchTrial *trial, SpotShot *shots, size_t count,
                           SpotError *error) {
    const SpotSampler *sampler = trial->sampler;
    const SpotNetwork *network = &trial->transient.network;
    SPOT_AUTO_FREE double *shifts = spot_alloc(count * network->device_count, sizeof *shifts);
    SpotRunValues values[SHOTS_AT_ONCE] = {{0}};
    SpotWaves waves[SHOTS_AT_ONCE] = {{0}};
    SpotStatus statuses[SHOTS_AT_ONCE];
    for (size_t i = 0; i < count; i++) {
        double *own = shifts + i * network->device_count;
        spot_draw_thresholds(shots[i].draw, network, own);
        values[i] =
            spot_transient_values(&trial->transient, spot_sampler_ohms(sampler, shots[i].severity));
        values[i].threshold_volts = own;
    }
    SpotStatus status = spot_transient_run_values(&trial->transient, sampler->solver, values, count,
                                                  waves, statuses, error);
    SpotSensing sensing = spot_bench_sensing(&sampler->bench);
    for (size_t i = 0; i < count; i++) {
        shots[i].outcome = status == SPOT_OK && statuses[i] == SPOT_OK
                               ? spot_reading_take(&sensing, &trial->experiment, &waves[i]).outcome
                               : spot_outcome_blank(true);
        spot_waves_free(&waves[i]);
    }
    return status;
}

SpotStatus spot_mismatch_trial_run(const SpotMismatchTrial *trial, SpotShot *shots, size_t count,
                                   SpotError *error) {
    for (size_t at = 0; at < count; at += SHOTS_AT_ONCE) {
        SPOT_TRY(run_some(trial, shots + at,
                          count - at < SHOTS_AT_ONCE ? count - at : SHOTS_AT_ONCE, error));
    }
    spot_error_clear(error);
    return SPOT_OK;
}
