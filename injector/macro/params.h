/* The parameters of a catalog whose bench is a whole memory. */
#ifndef SPOT_INJECTOR_MACRO_PARAMS_H
#define SPOT_INJECTOR_MACRO_PARAMS_H

#include "injector/sizing/pins.h"

/* The user's, and the rest from the period. Those of the generic periphery only give the search and
 * the solver their scale. */
SpotSimParams spot_macro_params(const SpotSimParams *user, const SpotPins *pins,
                                const SpotMacro *macro, double vdd_volts);

/* Refuses a parameter of the user's that the memory's own circuits decide, or that does not fit the
 * period. */
SPOT_CHECKED SpotStatus spot_macro_params_check(const SpotSimParams *user,
                                                const SpotSimParams *params, SpotError *error);

#endif
