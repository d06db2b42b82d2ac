/* The figures of a catalog whose bench is a whole memory. */
#ifndef SPOT_INJECTOR_MACRO_FIGURES_H
#define SPOT_INJECTOR_MACRO_FIGURES_H

#include "injector/sizing/pins.h"

/* The user's, and the rest from the period. Those of the generic periphery only give the search and
 * the solver their scale. */
SpotFigures spot_macro_figures(const SpotFigures *user, const SpotPins *pins,
                               const SpotMacro *macro, double vdd_volts);

/* Refuses a figure of the user's that the memory's own circuits decide, or that does not fit the
 * period. */
SPOT_CHECKED SpotStatus spot_macro_figures_check(const SpotFigures *user,
                                                 const SpotFigures *figures, SpotError *error);

#endif
