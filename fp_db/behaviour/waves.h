/* The waveforms of one transient, and the names of the bench's nodes. */
#ifndef SPOT_FP_DB_WAVES_H
#define SPOT_FP_DB_WAVES_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char text[16];
} SpotNodeName;

/* c1_t and c1_f. */
SpotNodeName spot_node_storage(size_t cell, bool false_side);
/* bl_a1 and blb_a1: port a's first and second bit line in the first column, where it is sensed. */
SpotNodeName spot_node_bit_line(size_t port, size_t column, size_t line);
/* wl_a1 and wlb_a1: port a's first and second word line in the first row, at its driver. */
SpotNodeName spot_node_word_line(size_t port, size_t row, size_t line);
/* The far side of an open. */
#define SPOT_NODE_CUT "cut"

typedef struct {
    size_t point_count;
    size_t signal_count;
    SpotNodeName *names;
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
const double *spot_waves_signal(const SpotWaves *waves, const char *name);

/* Interpolates samples of `waves`. */
double spot_waves_at(const SpotWaves *waves, const double *samples, double seconds);

/* A copy without the points that straight lines reproduce to within `volts`. */
SpotWaves spot_waves_thin(const SpotWaves *waves, double volts);

#endif
