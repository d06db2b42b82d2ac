#include "injector/table/table.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

/* Beyond this a junction is so far forward that its current hides all else. */
#define FORWARD_VOLTS 0.65
/* A node that is kicked past a rail may go this much further for a moment. */
#define SPIKE_VOLTS 0.25F

double spot_knot_volts(const SpotKnotAxis *axis, size_t index) {
    assert(index < spot_knot_count(axis));
    int steps = abs((int)index - axis->below);
    int per_octave = 1 << axis->bits;
    double units = ldexp(1 + (double)(steps % per_octave) / per_octave, steps / per_octave) - 1;
    return axis->centre_volts + copysign(units * axis->unit_volts, (int)index - axis->below);
}

/* Each axis has a knot at 0 and at the supply, where a cell at rest has its transistors, and
 * reaches to 1.5 supplies (the body to 1.25). The channel's reaches to 1.9, since a floating drain
 * that has no junction in its model is kicked far past a rail. The gate's knots are closest from a
 * quarter to half of the supply, where a channel opens and a latch tips. */
SpotDeviceTable spot_device_table_new(double supply_volts) {
    assert(supply_volts > 0);
    float supply = (float)supply_volts;
    int forward_knots = (int)fmax(1, fmin(8, 16 * FORWARD_VOLTS / supply_volts));
    return (SpotDeviceTable){
        .axes = {[SPOT_AXIS_CHANNEL] = {0, supply / 10, 3, 34, 34, 10 / supply},
                 [SPOT_AXIS_BODY] = {0, supply / 2, 3, forward_knots, 14, 2 / supply, SPIKE_VOLTS},
                 [SPOT_AXIS_GATE] = {3 * supply / 8, supply / 8, 4, 64, 52, 8 / supply}},
        .knee_volts = supply / 10};
}
