/* Finds the boundaries that a small change of the circuit's timing, or of a solver's steps, moves
 * far. A resistor of a few ohms that tips a marginal write has one. */
#ifndef SPOT_INJECTOR_CONDITION_H
#define SPOT_INJECTOR_CONDITION_H

#include "injector/sweep/search.h"

/* The clock of the nudged bench, as a multiple of the true one. */
#define SPOT_NUDGED_CLOCK 0.99

/* `nudged` probes the nudged bench in the solver that found the bands of `searched`. For each of
 * their boundaries that it moves by more than 5%, the nearest one of `result` is marked. The two
 * may be one. Adds the probes to `probes`. */
SPOT_CHECKED SpotStatus spot_search_condition(const SpotSearch *nudged, const SpotResult *searched,
                                              SpotResult *result, size_t *probes, SpotError *error);

/* Near a marked boundary the solver's rounding can make the outcome go to and fro, so that each
 * search stops at another crossing. This moves each to the crossing that one fixed bisection finds,
 * whichever search came first, and counts the probes in `result`. */
SPOT_CHECKED SpotStatus spot_search_settle(const SpotSearch *search, SpotResult *result,
                                           SpotError *error);

#endif
