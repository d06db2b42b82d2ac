/* Pelgrom's law: each transistor's threshold is off by a normal deviate with σ = Avt / √(W·L). */
#ifndef SPOT_INJECTOR_MISMATCH_DRAW_H
#define SPOT_INJECTOR_MISMATCH_DRAW_H

#include "fp_db/network/network.h"

/* One sample of the bench's four cells. A transistor's shift depends on these and on its place
 * alone, so a sample is the same cells for every defect, corner and experiment. */
typedef struct {
    uint64_t seed;
    uint64_t number;
    double avt_volt_microns;
} SpotDraw;

/* The area of its gate, with all fins, fingers and multiples; NAN if the network does not tell. */
double spot_gate_square_microns(const SpotNetwork *network, const SpotNetworkDevice *device);

/* Whether mismatch moves it: a transistor of a cell, and not of the periphery. */
static inline bool spot_device_is_sampled(const SpotNetworkDevice *device) {
    return device->cell > 0 && spot_part_is_transistor(device->kind);
}

/* Sets one shift for each of the network's devices, as SpotRunValues takes them. */
void spot_draw_thresholds(SpotDraw draw, const SpotNetwork *network, double *shift_volts);

#endif
