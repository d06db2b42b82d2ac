#include "injector/macro/params.h"

#include "injector/sizing/rules.h"

SpotSimParams spot_macro_params(const SpotSimParams *user, const SpotPins *pins,
                                const SpotMacro *macro, double vdd_volts) {
    double period = macro->period_seconds;
    const SpotSimParams usual = {{[SPOT_COLUMN_HEIGHT] = (double)macro->row_count,
                                  [SPOT_EDGE_SECONDS] = period / 50,
                                  [SPOT_PULSE_SECONDS] = period / 2,
                                  [SPOT_PRECHARGE_SECONDS] = period / 4,
                                  [SPOT_SENSE_MARGIN_VOLTS] = vdd_volts / 10,
                                  [SPOT_STEP_SECONDS] = period / 100}};
    SpotSimParams params = *user;
    for (size_t i = 0; i < SPOT_SIM_PARAM_COUNT; i++) {
        params.value[i] = params.value[i] > 0 ? params.value[i] : usual.value[i];
    }
    return spot_sim_params_size(&params, pins, vdd_volts, 0);
}

SpotStatus spot_macro_params_check(const SpotSimParams *user, const SpotSimParams *params,
                                   SpotError *error) {
    for (SpotSimParam i = 0; i < SPOT_SIM_PARAM_COUNT; i++) {
        if (user->value[i] > 0 && spot_sim_param_is_generic(i)) {
            return SPOT_REFUSE(error,
                               "%s is a figure of the generic bench, and the memory has its own "
                               "periphery; delete it from the set-up file",
                               spot_sim_param_info[i].key);
        }
    }
    if (5 * params->value[SPOT_EDGE_SECONDS] > params->value[SPOT_PULSE_SECONDS]) {
        return SPOT_REFUSE(error, "edge_seconds must be at most a tenth of the period");
    }
    return spot_sim_params_check(params, error);
}
