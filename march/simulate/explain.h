/* Says why a test does or does not detect a fault. */
#ifndef SPOT_MARCH_SIMULATE_EXPLAIN_H
#define SPOT_MARCH_SIMULATE_EXPLAIN_H

#include "march/simulate/fast.h"

/* Appends the verdict and, for each side, a worst run: its placement, initial state and directions,
 * the operation that sensitizes and the read that detects. Checks the test as spot_simulate does.
 */
SPOT_CHECKED SpotStatus spot_fault_explain(const SpotMarch *test, const SpotMemory *memory,
                                           const SpotMarchFault *fault, SpotText *text,
                                           SpotError *error);

#endif
