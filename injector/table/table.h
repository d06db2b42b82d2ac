/* A transistor's currents and charges at the knots of three axes.
 *
 * Voltages, currents and charges are those of an n-channel device: a p-channel device's are
 * negated. With `low` for the lower of drain and source, the axes are drain - source, low - bulk
 * and gate - low, which is how a transistor's behaviour separates best. */
#ifndef SPOT_INJECTOR_TABLE_H
#define SPOT_INJECTOR_TABLE_H

#include <stddef.h>

typedef enum { SPOT_AXIS_CHANNEL, SPOT_AXIS_BODY, SPOT_AXIS_GATE, SPOT_AXIS_COUNT } SpotAxisKind;

/* Knots lie on both sides of a centre as floating-point numbers do: 2^bits even steps across
 * `unit_volts`, as many across twice that, and so on. So a voltage's knot and its distance from
 * that knot can be read from the bits of a float. */
typedef struct {
    float centre_volts;
    float unit_volts;
    int bits;
    int below; /* knots on each side of the centre's */
    int above;
    float units_per_volt;
    float slack_volts; /* how far below the first knot a straight line may go on */
} SpotKnotAxis;

/* What a knot holds. Each group of three is for drain, gate and source; the bulk has the rest. */
enum {
    SPOT_KNOT_CHARGES = 0, /* coulombs */
    SPOT_KNOT_LEAKS = 3,   /* amps into the terminal, beside the channel's */
    /* log2 of s, where the channel carries s * vds / (|vds| + knee_volts) amps. Unlike the current
     * itself this is nearly straight below threshold, in saturation and through vds = 0. */
    SPOT_KNOT_CHANNEL = 6,
    /* A raised threshold is a lowered gate, but also changes the mobility and more. This is what a
     * volt of it adds to the channel's value beyond that; 0 unless it was measured. */
    SPOT_KNOT_THRESHOLD = 7,
    SPOT_KNOT_SIZE = 8,
};

typedef struct {
    _Alignas(32) float value[SPOT_KNOT_SIZE];
} SpotKnot;

typedef struct {
    SpotKnotAxis axes[SPOT_AXIS_COUNT];
    float knee_volts;
    float copies;    /* the m of the transistor that was measured */
    SpotKnot *knots; /* [channel][body][gate]; NULL until it is filled */
} SpotDeviceTable;

static inline size_t spot_knot_count(const SpotKnotAxis *axis) {
    return (size_t)axis->below + 1 + (size_t)axis->above;
}

/* The voltage of knot `index`, counted from the lowest. */
double spot_knot_volts(const SpotKnotAxis *axis, size_t index);

/* The axes for a circuit whose voltages lie within `supply_volts`, with room to overshoot. */
SpotDeviceTable spot_device_table_new(double supply_volts);

#endif
