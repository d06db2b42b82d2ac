/* From waveforms to logic values. */
#ifndef SPOT_CLASSIFIER_READING_H
#define SPOT_CLASSIFIER_READING_H

#include "fp_db/behaviour/experiment.h"
#include "fp_db/behaviour/waves.h"
#include "fp_db/sim_params.h"

/* A signal is in volts and positive for a 1. It is ? within its margin of zero. */
typedef struct {
    const SpotPorts *ports;
    double vdd_volts;
    double sense_margin_volts;
    double state_margin_volts;
} SpotSensing;

SpotSensing spot_sensing_new(const SpotPorts *ports, const SpotSimParams *params, double vdd_volts);

/* The true node minus the false node. The waves must hold the nodes that these functions need. */
double spot_signal_state(const SpotWaves *waves, size_t cell, double seconds);

/* A memory's data pin less half the supply, where the waves have it. Otherwise the difference
 * between a port's two bit lines, or between its only one and half the supply. */
double spot_signal_read(const SpotSensing *sensing, const SpotWaves *waves, size_t port,
                        size_t column, double seconds);

SpotValue spot_signal_value(double signal_volts, double margin_volts);

/* Whether a differential port develops no signal at all: it stays under a tenth of the sense margin
 * through the second half of the pulse that ends at `seconds`. One that only passes through zero,
 * or a single bit line near half the supply, is a weak signal. */
bool spot_signal_is_silent(const SpotSensing *sensing, const SpotWaves *waves, size_t port,
                           size_t column, double seconds, double pulse_seconds);

/* An outcome with the signals that decided it; 0 where nothing is observed. */
typedef struct {
    SpotOutcome outcome;
    double state_volts[SPOT_BENCH_CELLS];
    double read_volts[SPOT_MAX_PORTS][2];
} SpotReading;

/* Reads at waves->sense_seconds, and states at waves->final_seconds. */
SpotReading spot_reading_take(const SpotSensing *sensing, const SpotExperiment *experiment,
                              const SpotWaves *waves);

#endif
