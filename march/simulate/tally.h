/* Coverage counted per fault model. */
#ifndef SPOT_MARCH_SIMULATE_TALLY_H
#define SPOT_MARCH_SIMULATE_TALLY_H

#include "march/simulate/plain.h"

/* As in the literature, a fault with sides has two placements and any other has one. */
typedef struct {
    const char *model; /* belongs to the fault set */
    size_t faults, detected, possible;
    size_t placements, placements_detected;
} SpotTally;

/* One tally for each model, in order of first appearance, and then one for "all". The caller frees
 * the result. */
SpotTally *spot_tally_models(const SpotFaultSet *faults, const SpotCoverage *coverages,
                             size_t *count);

#endif
