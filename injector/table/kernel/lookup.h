/* A transistor's table, read in all lanes at once. Inline, for each instruction set's kernel. */
#ifndef SPOT_INJECTOR_LOOKUP_H
#define SPOT_INJECTOR_LOOKUP_H

#include "injector/table/kernel/vector.h"
#include "injector/table/table.h"

typedef struct {
    SpotInts knot;    /* the one below */
    SpotFloats share; /* of the way to the next; negative below the first */
    SpotFloats slope; /* shares per volt */
} SpotAxisPlace;

/* With x = 1 + |volts - centre| / unit, the exponent of x and the first `bits` of its mantissa
 * count the knots from the centre, and the rest of the mantissa is the share. */
SPOT_INLINE SpotAxisPlace spot_axis_place(const SpotKnotAxis *axis, SpotFloats volts,
                                          SpotInts *outside) {
    int shift = SPOT_MANTISSA_BITS - axis->bits;
    float per_volt = axis->units_per_volt;
    SpotFloats units = (volts - axis->centre_volts) * per_volt;
    SpotInts negative = (SpotInts)units >> 31;
    SpotInts bits = (SpotInts)(spot_lanes_min(spot_lanes_abs(units), spot_lanes_all(255)) + 1);
    SpotInts place = (((bits - SPOT_BITS_OF_ONE) ^ negative) - negative) + (axis->below << shift);
    SpotInts over = place >= (axis->below + axis->above) << shift;
    *outside |= over | (place < -(int)(axis->slack_volts * per_volt * (1 << SPOT_MANTISSA_BITS)));
    place = (place & ~over) | (over & (((axis->below + axis->above) << shift) - 1));
    SpotInts knot = (place >> shift) & ~(place >> 31);
    SpotFloats octave_inverse = (SpotFloats)(2 * SPOT_BITS_OF_ONE - (bits & (255 << 23)));
    return (SpotAxisPlace){knot,
                           __builtin_convertvector(place - (knot << shift), SpotFloats) *
                               (1.0F / (float)(1 << shift)),
                           octave_inverse * (per_volt * (float)(1 << axis->bits))};
}

/* Each of a knot's values, and its change across a cell along each axis. */
typedef struct {
    SpotFloats value[SPOT_KNOT_SIZE];
    SpotFloats across[SPOT_AXIS_COUNT][SPOT_KNOT_SIZE];
} SpotLookup;

/* Trilinear, or bilinear if every lane is on the body's knot for 0 V, which gives the same bits. A
 * knot is one vector, so each lane takes eight loads and no gather, and the results are then
 * transposed from a vector a lane to a vector a value. */
SPOT_INLINE void spot_table_look_up(const SpotDeviceTable *table, const SpotAxisPlace *places,
                                    bool unbiased, SpotLookup *found) {
    int body_stride = (int)spot_knot_count(&table->axes[SPOT_AXIS_GATE]);
    int channel_stride = body_stride * (int)spot_knot_count(&table->axes[SPOT_AXIS_BODY]);
    SpotInts firsts = places[SPOT_AXIS_CHANNEL].knot * channel_stride +
                      places[SPOT_AXIS_BODY].knot * body_stride + places[SPOT_AXIS_GATE].knot;
    for (int lane = 0; lane < SPOT_LANES; lane++) {
        const SpotFloats *knot = (const SpotFloats *)table->knots + firsts[lane];
        float channel = places[SPOT_AXIS_CHANNEL].share[lane];
        float body = places[SPOT_AXIS_BODY].share[lane];
        float gate = places[SPOT_AXIS_GATE].share[lane];
        SpotFloats value[2];
        SpotFloats by_gate[2];
        SpotFloats by_body[2] = {0};
        for (int side = 0; side < 2; side++, knot += channel_stride) {
            SpotFloats low_rise = knot[1] - knot[0];
            value[side] = knot[0] + gate * low_rise;
            by_gate[side] = low_rise;
            if (!unbiased) {
                SpotFloats high_rise = knot[body_stride + 1] - knot[body_stride];
                by_body[side] = knot[body_stride] + gate * high_rise - value[side];
                by_gate[side] += body * (high_rise - low_rise);
                value[side] += body * by_body[side];
            }
        }
        SpotFloats by_channel = value[1] - value[0];
        found->value[lane] = value[0] + channel * by_channel;
        found->across[SPOT_AXIS_CHANNEL][lane] = by_channel;
        if (!unbiased) {
            found->across[SPOT_AXIS_BODY][lane] = by_body[0] + channel * (by_body[1] - by_body[0]);
        }
        found->across[SPOT_AXIS_GATE][lane] = by_gate[0] + channel * (by_gate[1] - by_gate[0]);
    }
    spot_lanes_transpose(found->value);
    spot_lanes_transpose(found->across[SPOT_AXIS_CHANNEL]);
    spot_lanes_transpose(found->across[SPOT_AXIS_GATE]);
    if (!unbiased) {
        spot_lanes_transpose(found->across[SPOT_AXIS_BODY]);
    }
}

#endif
