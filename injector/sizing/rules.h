/* The bench's figures from the cell's measurements. docs/bench.md lists the rules. */
#ifndef SPOT_INJECTOR_RULES_H
#define SPOT_INJECTOR_RULES_H

#include "base/status.h"
#include "injector/sizing/pins.h"

/* Every figure that the user has not set. With `pulse_seconds` 0 the pulse is a generous one, for
 * measuring what the cell needs. */
SpotFigures spot_figures_size(const SpotFigures *user, const SpotPins *pins, double vdd_volts,
                              double pulse_seconds);

/* Refuses figures that contradict each other. */
SPOT_CHECKED SpotStatus spot_figures_check(const SpotFigures *figures, SpotError *error);

#endif
