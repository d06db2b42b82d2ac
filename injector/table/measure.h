/* Measures a transistor's curves in another solver, knowing nothing of its model. */
#ifndef SPOT_INJECTOR_MEASURE_H
#define SPOT_INJECTOR_MEASURE_H

#include "injector/solver/solver.h"
#include "injector/table/table.h"

/* A transistor under the conditions of a corner. Borrows both. */
typedef struct {
    const SpotNetwork *kit; /* has its model and the options */
    const SpotNetworkDevice *device;
    double celsius;
    double supply_volts;
} SpotSpecimen;

/* Fills in the spot_curves_size knots of one direction of the channel, with
 * SPOT_KNOT_THRESHOLD only if asked. SPOT_UNRESOLVED if the
 * solver fails on the transistor. */
SPOT_CHECKED SpotStatus spot_curves_measure(const SpotSpecimen *specimen, bool reversed,
                                            bool with_threshold, SpotSolver *solver, float *curves,
                                            SpotError *error);

#endif
