/* What one simulation of a sweep showed. */
#ifndef SPOT_INJECTOR_SAMPLE_H
#define SPOT_INJECTOR_SAMPLE_H

#include "fp_db/behaviour/behaviour.h"

enum { SPOT_MAX_FEATURES = 48 };

typedef struct {
    int point;
    SpotOutcome outcome;
    /* Each read's signal in sense margins, so that its value changes at -1 and +1. */
    double read_margins[SPOT_MAX_PORTS][2];
    /* Per column, a bit for each port whose "?" read has a negative peak (classifier/reading.h). */
    uint8_t negative_peaks[2];
    /* In supplies: about how far the signals would have to be off for another outcome. */
    double clearance;
    bool is_doubtful; /* a run with a tighter tolerance might have another outcome */
    /* In supplies: how far a cell still is from its final state, at worst, after the pulse. A cell
     * that flips there and flips back shows in nothing else. */
    double excursion;
    /* Voltages that sum up the waveforms, in supplies. The same ones at every point; 0 if unused.
     */
    double features[SPOT_MAX_FEATURES];
} SpotSample;

/* The largest difference between their features. */
double spot_sample_distance(const SpotSample *one, const SpotSample *other);

/* Whether they have the same features within `distance`, apart from sign and order: opposite data
 * change the signs, and exchanged cells or ports the order. */
bool spot_samples_match(const SpotSample *one, const SpotSample *other, double distance);

/* Extends the bands from `low`, or from the start if that is NULL, to `high`. The two are
 * neighbours or alike, unless one is unresolved: then what lies between them is too. */
void spot_result_reach(SpotResult *result, const SpotSample *low, const SpotSample *high);

/* All that one search probed, by rising point. It grows with SPOT_PUSH. */
typedef struct {
    SpotSample *samples;
    size_t count;
} SpotTrail;

/* NULL if the trail has no sample there. */
const SpotSample *spot_trail_at(const SpotTrail *trail, int point);

/* Puts samples that were pushed in their places. */
void spot_trail_sort(SpotTrail *trail);

static inline int spot_clamp(int value, int low, int high) {
    return value < low ? low : value > high ? high : value;
}

#endif
