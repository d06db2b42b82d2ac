#include "injector/table/curves.h"

#include "base/memory.h"
#include "injector/table/stencil.h"

#include <math.h>
#include <string.h>

/* The place among the body's that is 0 V. The forward side below it is interpolated apart, so that
 * a junction's large currents there do not colour the rest. */
enum { UNBIASED = 2 };

/* In supplies: closest where a channel saturates. */
static const double body_places[SPOT_BODY_PLACES - UNBIASED] = {0, 0.15, 0.35, 0.6, 0.9, 1.25};
static const double channel_places[SPOT_CHANNEL_PLACES] = {0,    0.04, 0.1,  0.17, 0.25, 0.34,
                                                           0.45, 0.6,  0.78, 1,    1.5,  1.9};
#define REACH 1.91

/* A leak below this is rounding noise, whose logarithm means nothing. */
#define NOISE_AMPS 1e-17F

SpotCurvePlaces spot_curve_places(const SpotDeviceTable *table) {
    const SpotKnotAxis *body = &table->axes[SPOT_AXIS_BODY];
    double supply = 2.0 * body->unit_volts;
    SpotCurvePlaces places = {.body = {spot_knot_volts(body, 0), spot_knot_volts(body, 0) / 2}};
    for (size_t i = 0; i < SPOT_BODY_PLACES; i++) {
        double low = i < UNBIASED ? 0 : body_places[i - UNBIASED];
        places.body[i] += low * supply;
        for (size_t j = 0; j < SPOT_CHANNEL_PLACES; j++) {
            places.channel[j] = channel_places[j] * supply;
            places.reach[i] += low + channel_places[j] < REACH;
        }
    }
    return places;
}

size_t spot_curves_size(const SpotDeviceTable *table) {
    return (size_t)SPOT_BODY_PLACES * SPOT_CHANNEL_PLACES *
           spot_knot_count(&table->axes[SPOT_AXIS_GATE]);
}

/* Leaks grow exponentially, where a cubic would swing to the wrong sign. */
static float leak_between(float left, float right, float share) {
    if (fabsf(left) > NOISE_AMPS && fabsf(right) > NOISE_AMPS && (left > 0) == (right > 0) &&
        fabsf(left - right) > 0.05F * fabsf(left)) {
        return left * powf(right / left, share);
    }
    return left + (right - left) * share;
}

/* One curve from those at `from`, which are `stride` floats apart. */
static void blend(const SpotStencil *stencil, const float *from, size_t stride, size_t floats,
                  float *curve) {
    memset(curve, 0, floats * sizeof *curve);
    for (size_t i = 0; i < stencil->count; i++) {
        const float *near = from + (stencil->first + i) * stride;
        float weight = (float)stencil->weights[i];
        for (size_t j = 0; j < floats; j++) {
            curve[j] += weight * near[j];
        }
    }
    const float *left = from + stencil->left * stride;
    float share = (float)fmin(fmax(stencil->share, 0), 1);
    for (size_t knot = 0; knot < floats; knot += SPOT_KNOT_SIZE) {
        for (size_t j = knot + SPOT_KNOT_LEAKS; j < knot + SPOT_KNOT_CHANNEL; j++) {
            curve[j] = leak_between(left[j], left[j + stride], share);
        }
    }
}

void spot_device_table_fill(SpotDeviceTable *table, const float *const curves[2]) {
    const SpotKnotAxis *channel = &table->axes[SPOT_AXIS_CHANNEL];
    const SpotKnotAxis *body = &table->axes[SPOT_AXIS_BODY];
    SpotCurvePlaces places = spot_curve_places(table);
    size_t gate_count = spot_knot_count(&table->axes[SPOT_AXIS_GATE]);
    size_t floats = gate_count * SPOT_KNOT_SIZE;
    SpotKnot *knot = table->knots = spot_alloc_aligned(
        spot_knot_count(channel) * spot_knot_count(body) * gate_count, sizeof *knot);
    SPOT_AUTO_FREE float *slice = spot_alloc(SPOT_BODY_PLACES * floats, sizeof *slice);
    for (size_t x = 0; x < spot_knot_count(channel); x++) {
        double vds = spot_knot_volts(channel, x);
        for (size_t i = 0; i < SPOT_BODY_PLACES; i++) {
            SpotStencil stencil = spot_stencil_new(places.channel, places.reach[i], fabs(vds));
            blend(&stencil, curves[vds < 0] + i * SPOT_CHANNEL_PLACES * floats, floats, floats,
                  slice + i * floats);
        }
        for (size_t y = 0; y < spot_knot_count(body); y++, knot += gate_count) {
            double low = spot_knot_volts(body, y);
            size_t first = low < 0 ? 0 : UNBIASED;
            SpotStencil stencil = spot_stencil_new(
                places.body + first, low < 0 ? UNBIASED + 1 : SPOT_BODY_PLACES - UNBIASED, low);
            blend(&stencil, slice + first * floats, floats, floats, (float *)knot);
        }
    }
}
