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

/* A differential port's largest signal, with its sign, in the second half of the pulse that ends at
 * `seconds`. INFINITY for a single bit line, which has a signal even near half the supply. */
double spot_signal_peak(const SpotSensing *sensing, const SpotWaves *waves, size_t port,
                        size_t column, double seconds, double pulse_seconds);

/* In volts. It is negative if the peak is under a tenth of the sense margin: the port has no signal
 * at all. One that only passes through zero is a weak signal. */
double spot_signal_above_silence(const SpotSensing *sensing, double peak_volts);

/* An outcome with the signals that decided it; 0 where nothing is observed. */
typedef struct {
    SpotOutcome outcome;
    double state_volts[SPOT_BENCH_CELLS];
    double read_volts[SPOT_MAX_PORTS][2];
    double peak_volts[SPOT_MAX_PORTS][2]; /* of each "?" read, if silence was looked for */
    double balance_volts; /* the least distance of a judged cell's signal from the state margin */
} SpotReading;

/* Reads at waves->sense_seconds, and states at waves->final_seconds. */
SpotReading spot_reading_take(const SpotSensing *sensing, const SpotExperiment *experiment,
                              const SpotWaves *waves);

#endif
