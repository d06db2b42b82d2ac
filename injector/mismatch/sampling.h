/* One response's spread, from first draw to last check. */
#ifndef SPOT_INJECTOR_MISMATCH_SAMPLING_H
#define SPOT_INJECTOR_MISMATCH_SAMPLING_H

#include "fp_db/catalog/catalog.h"
#include "injector/solver/solver.h"

typedef struct {
    SpotMismatchMethod method;
    size_t sample_count;
    SpotSolver *ngspice;
    SpotSolver *tables; /* NULL if ngspice does all the work, and so checks nothing */
} SpotSampling;

/* The response must be finished, and the catalog have its faults. Sample i is the same whatever the
 * number of samples. Free the spread whatever the status. */
SPOT_CHECKED SpotStatus spot_response_sample(const SpotCatalog *catalog,
                                             const SpotResponse *response,
                                             const SpotSampling *sampling, SpotSpread *spread,
                                             SpotError *error);

#endif
