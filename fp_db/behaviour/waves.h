/* The waveforms of one transient, by the roles of their nodes. */
#ifndef SPOT_FP_DB_WAVES_H
#define SPOT_FP_DB_WAVES_H

#include "fp_db/network/role.h"

typedef struct {
    size_t point_count;
    size_t signal_count;
    SpotNodeRole *roles;
    double *seconds; /* never falling */
    double *volts;   /* signal s at point i is volts[s * point_count + i] */
    /* When the last cycle's reads are sensed (0 if it has no access), and the states judged. */
    double sense_seconds;
    double final_seconds;
} SpotWaves;

/* Zeroed room. */
SpotWaves spot_waves_new(size_t signal_count, size_t point_count);
void spot_waves_free(SpotWaves *waves);

/* The signal's samples, or NULL if it was not recorded. */
const double *spot_waves_signal(const SpotWaves *waves, SpotNodeRole role);

/* The voltage of a signal that must have been recorded. */
double spot_waves_volts(const SpotWaves *waves, SpotNodeRole role, double seconds);

/* Interpolates samples of `waves`. */
double spot_waves_at(const SpotWaves *waves, const double *samples, double seconds);

/* A copy without the points that straight lines reproduce to within `volts`. */
SpotWaves spot_waves_thin(const SpotWaves *waves, double volts);

#endif
