#include "injector/sizing/rules.h"

#include "base/units.h"
#include "injector/bench/generic.h"

#include <math.h>

/* Two digits: the parameters are choices, and the last digits of a measurement must not make one
 * machine's bench differ from another's. */
static double rounded(double value) {
    double unit = pow(10, floor(log10(value)) - 1);
    return round(value / unit) * unit;
}

static double settle(SpotSimParams *params, SpotSimParam param, double value) {
    if (params->value[param] == 0) {
        const SpotSimParamInfo *info = &spot_sim_param_info[param];
        params->value[param] = fmin(fmax(rounded(value), info->min), info->max);
    }
    return params->value[param];
}

static void settle_constants(SpotSimParams *params, double vdd_volts) {
    if (params->value[SPOT_COLUMN_HEIGHT] == 0) {
        params->value[SPOT_COLUMN_HEIGHT] = 128;
    }
    if (params->value[SPOT_LOAD_OHMS] == 0) {
        params->value[SPOT_LOAD_OHMS] = INFINITY;
    }
    settle(params, SPOT_HOLD_SECONDS, 1e-3);
    settle(params, SPOT_SENSE_MARGIN_VOLTS, 0.05 * vdd_volts);
    settle(params, SPOT_STATE_MARGIN, 0.2);
    settle(params, SPOT_MIN_OHMS, 1);
    settle(params, SPOT_MAX_OHMS, 1e11);
    settle(params, SPOT_TOLERANCE, 1e-3);
}

SpotSimParams spot_sim_params_size(const SpotSimParams *user, const SpotPins *pins,
                                   double vdd_volts, double pulse_seconds) {
    SpotSimParams params = *user;
    settle_constants(&params, vdd_volts);
    /* A model without capacitances still gets a line that takes time to move. */
    double pin_farads = fmax(pins->bit_pin_farads, 2e-17);
    double bit_farads =
        settle(&params, SPOT_BIT_LINE_FARADS,
               SPOT_LINE_TO_PIN_RATIO * params.value[SPOT_COLUMN_HEIGHT] * pin_farads);
    double word_farads =
        settle(&params, SPOT_WORD_LINE_FARADS,
               SPOT_LINE_TO_PIN_RATIO * SPOT_ROW_WIDTH * fmax(pins->word_pin_farads, pin_farads));
    double cell_ohms = vdd_volts / pins->strongest_amps;
    double swing_seconds = bit_farads * vdd_volts / pins->weakest_amps;
    double precharge_ohms = settle(&params, SPOT_PRECHARGE_OHMS, cell_ohms / 15);
    double write_ohms = settle(&params, SPOT_WRITE_DRIVER_OHMS, cell_ohms / 30);
    double user_pulse = user->value[SPOT_PULSE_SECONDS];
    double edge =
        settle(&params, SPOT_EDGE_SECONDS, user_pulse > 0 ? user_pulse / 10 : swing_seconds / 25);
    double word_ohms =
        settle(&params, SPOT_WORD_DRIVER_OHMS, fmin(cell_ohms / 30, edge / (2 * word_farads)));
    settle(&params, SPOT_PRECHARGE_SECONDS, 7 * precharge_ohms * bit_farads);
    double generous = 3 * swing_seconds + 5 * (write_ohms * bit_farads + word_ohms * word_farads);
    double pulse = settle(&params, SPOT_PULSE_SECONDS,
                          fmax(pulse_seconds > 0 ? pulse_seconds : generous, 4 * edge));
    settle(&params, SPOT_STEP_SECONDS, pulse / 25);
    return params;
}

SpotStatus spot_sim_params_check(const SpotSimParams *params, SpotError *error) {
    const double *value = params->value;
    if (value[SPOT_MIN_OHMS] >= value[SPOT_MAX_OHMS]) {
        return SPOT_REFUSE(error, "min_ohms (%s) must be below max_ohms (%s)",
                           spot_number_pretty(value[SPOT_MIN_OHMS], "Ω").text,
                           spot_number_pretty(value[SPOT_MAX_OHMS], "Ω").text);
    }
    if (2 * value[SPOT_EDGE_SECONDS] > value[SPOT_PULSE_SECONDS]) {
        return SPOT_REFUSE(error, "edge_seconds (%s) must be at most half of pulse_seconds (%s)",
                           spot_number_pretty(value[SPOT_EDGE_SECONDS], "s").text,
                           spot_number_pretty(value[SPOT_PULSE_SECONDS], "s").text);
    }
    double cycle = value[SPOT_PULSE_SECONDS] + value[SPOT_PRECHARGE_SECONDS];
    if (cycle > 1e5 * value[SPOT_STEP_SECONDS]) {
        return SPOT_REFUSE(error,
                           "a cycle of %s takes over 100,000 steps of %s; raise step_seconds",
                           spot_number_pretty(cycle, "s").text,
                           spot_number_pretty(value[SPOT_STEP_SECONDS], "s").text);
    }
    return SPOT_OK;
}
