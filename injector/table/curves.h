/* What is measured of a transistor: a curve along the whole gate axis, at a few places on the other
 * two. A table is filled from the curves by interpolation, which costs far less than measuring it.
 */
#ifndef SPOT_INJECTOR_CURVES_H
#define SPOT_INJECTOR_CURVES_H

#include "injector/table/table.h"

#include <stdbool.h>

enum { SPOT_BODY_PLACES = 8, SPOT_CHANNEL_PLACES = 12 };

/* Where the curves are, in rising volts. */
typedef struct {
    double body[SPOT_BODY_PLACES];
    double channel[SPOT_CHANNEL_PLACES]; /* |vds| */
    /* How many of the channel's places are measured at each of the body's. The others would put a
     * terminal far beyond the supply. */
    size_t reach[SPOT_BODY_PLACES];
} SpotCurvePlaces;

SpotCurvePlaces spot_curve_places(const SpotDeviceTable *table);

/* The curves of one direction of the channel are this many knots, [body][channel][gate]. */
size_t spot_curves_size(const SpotDeviceTable *table);

/* Sets table->knots, which the caller frees. `curves[0]` has the drain above the source, and
 * `curves[1]` the reverse. */
void spot_device_table_fill(SpotDeviceTable *table, const float *const curves[2]);

#endif
