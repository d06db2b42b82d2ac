/* The bench's parameters from the cell's measurements. docs/bench.md lists the rules. */
#ifndef SPOT_INJECTOR_RULES_H
#define SPOT_INJECTOR_RULES_H

#include "base/status.h"
#include "injector/sizing/pins.h"

/* Every parameter that the user has not set. With `pulse_seconds` 0 the pulse is a generous one,
 * for measuring what the cell needs. */
SpotSimParams spot_sim_params_size(const SpotSimParams *user, const SpotPins *pins,
                                   double vdd_volts, double pulse_seconds);

/* Refuses parameters that contradict each other. */
SPOT_CHECKED SpotStatus spot_sim_params_check(const SpotSimParams *params, SpotError *error);

#endif
