#include "injector/macro/figures.h"

#include "injector/sizing/rules.h"

SpotFigures spot_macro_figures(const SpotFigures *user, const SpotPins *pins,
                               const SpotMacro *macro, double vdd_volts) {
    double period = macro->period_seconds;
    const SpotFigures usual = {{[SPOT_COLUMN_HEIGHT] = (double)macro->row_count,
                                [SPOT_EDGE_SECONDS] = period / 50,
                                [SPOT_PULSE_SECONDS] = period / 2,
                                [SPOT_PRECHARGE_SECONDS] = period / 4,
                                [SPOT_SENSE_MARGIN_VOLTS] = vdd_volts / 10,
                                [SPOT_STEP_SECONDS] = period / 100}};
    SpotFigures figures = *user;
    for (size_t i = 0; i < SPOT_FIGURE_COUNT; i++) {
        figures.value[i] = figures.value[i] > 0 ? figures.value[i] : usual.value[i];
    }
    return spot_figures_size(&figures, pins, vdd_volts, 0);
}

SpotStatus spot_macro_figures_check(const SpotFigures *user, const SpotFigures *figures,
                                    SpotError *error) {
    for (SpotFigure i = 0; i < SPOT_FIGURE_COUNT; i++) {
        if (user->value[i] > 0 && spot_figure_is_generic(i)) {
            return SPOT_REFUSE(error,
                               "%s is a figure of the generic bench, and the memory has its own "
                               "periphery; delete it from the set-up file",
                               spot_figure_info[i].key);
        }
    }
    if (5 * figures->value[SPOT_EDGE_SECONDS] > figures->value[SPOT_PULSE_SECONDS]) {
        return SPOT_REFUSE(error, "edge_seconds must be at most a tenth of the period");
    }
    return spot_figures_check(figures, error);
}
