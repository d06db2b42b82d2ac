#include "classifier/reading.h"

#include "fp_db/behaviour/lines.h"

#include <math.h>

SpotSensing spot_sensing_new(const SpotPorts *ports, const SpotSimParams *params,
                             double vdd_volts) {
    return (SpotSensing){ports, vdd_volts, params->value[SPOT_SENSE_MARGIN_VOLTS],
                         params->value[SPOT_STATE_MARGIN] * vdd_volts};
}

double spot_signal_state(const SpotWaves *waves, size_t cell, double seconds) {
    return spot_waves_volts(waves, spot_node_storage(cell, false), seconds) -
           spot_waves_volts(waves, spot_node_storage(cell, true), seconds);
}

double spot_signal_read(const SpotSensing *sensing, const SpotWaves *waves, size_t port,
                        size_t column, double seconds) {
    const SpotPortInfo *info = &sensing->ports->port[port];
    for (int inverted = 0; inverted < 2; inverted++) {
        const double *pin = spot_waves_signal(waves, spot_node_read(port, column, inverted));
        if (pin) {
            return (inverted ? -1 : 1) *
                   (spot_waves_at(waves, pin, seconds) - sensing->vdd_volts / 2);
        }
    }
    double reference =
        info->bit_line_count == 2
            ? spot_waves_volts(waves, spot_port_bit_line(sensing->ports, port, column, 1), seconds)
            : sensing->vdd_volts / 2;
    double signal =
        spot_waves_volts(waves, spot_port_bit_line(sensing->ports, port, column, 0), seconds) -
        reference;
    return info->inverted[0] ? -signal : signal;
}

SpotValue spot_signal_value(double signal_volts, double margin_volts) {
    if (signal_volts >= margin_volts) {
        return SPOT_ONE;
    }
    return signal_volts <= -margin_volts ? SPOT_ZERO : SPOT_UNKNOWN;
}

double spot_signal_peak(const SpotSensing *sensing, const SpotWaves *waves, size_t port,
                        size_t column, double seconds, double pulse_seconds) {
    if (sensing->ports->port[port].bit_line_count != 2) {
        return INFINITY;
    }
    double peak = 0;
    for (int eighth = 0; eighth <= 4; eighth++) {
        double volts =
            spot_signal_read(sensing, waves, port, column, seconds - eighth * pulse_seconds / 8);
        peak = fabs(volts) > fabs(peak) ? volts : peak;
    }
    return peak;
}

double spot_signal_above_silence(const SpotSensing *sensing, double peak_volts) {
    return fabs(peak_volts) - sensing->sense_margin_volts / 10;
}

SpotReading spot_reading_take(const SpotSensing *sensing, const SpotExperiment *experiment,
                              const SpotWaves *waves) {
    SpotReading reading = {.outcome = spot_experiment_expected(sensing->ports, experiment),
                           .balance_volts = INFINITY};
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        if (reading.outcome.final[cell] != SPOT_NONE) {
            double signal = spot_signal_state(waves, cell, waves->final_seconds);
            reading.state_volts[cell] = signal;
            reading.balance_volts =
                fmin(reading.balance_volts, fabs(fabs(signal) - sensing->state_margin_volts));
            reading.outcome.final[cell] =
                (uint8_t)spot_signal_value(signal, sensing->state_margin_volts);
        }
    }
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        for (size_t column = 0; column < 2; column++) {
            if (reading.outcome.reads[k][column] != SPOT_NONE) {
                double signal = spot_signal_read(sensing, waves, k, column, waves->sense_seconds);
                reading.read_volts[k][column] = signal;
                reading.outcome.reads[k][column] =
                    (uint8_t)spot_signal_value(signal, sensing->sense_margin_volts);
            }
        }
    }
    return reading;
}
