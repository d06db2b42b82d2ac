/* What one simulation of a sweep showed. */
#ifndef SPOT_INJECTOR_SAMPLE_H
#define SPOT_INJECTOR_SAMPLE_H

#include "fp_db/behaviour/experiment.h"

enum { SPOT_MAX_FEATURES = 48 };

typedef struct {
    int point;
    SpotOutcome outcome;
    /* Each read's signal in sense margins, so that its value changes at -1 and +1. */
    double read_margins[SPOT_MAX_PORTS][2];
    /* Voltages that sum up the waveforms, in supplies. The same ones at every point; 0 if unused.
     */
    double features[SPOT_MAX_FEATURES];
} SpotSample;

#endif
