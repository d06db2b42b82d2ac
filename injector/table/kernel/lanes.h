/* Eight runs of one network, side by side. Each lane has its own time and step, and no lane's
 * numbers enter another's, so a run's result does not depend on its neighbours. */
#ifndef SPOT_INJECTOR_LANES_H
#define SPOT_INJECTOR_LANES_H

#include <stdbool.h>
#include <stdint.h>

enum { SPOT_LANES = 8 };

/* Voltages, currents and the matrix need doubles, since a defect may have 1e13 times the
 * conductance of a leak beside it. Tables and charges do with floats. */
typedef float SpotFloats __attribute__((vector_size(32), aligned(32)));
typedef int32_t SpotInts __attribute__((vector_size(32), aligned(32))); /* as a mask, -1 or 0 */

/* Eight doubles, in as many parts as they take registers. A vector type that is wider than the
 * registers would be copied through memory at every operation. */
#ifdef __AVX512F__
#define SPOT_PARTS 1
#else
#define SPOT_PARTS 2
#endif
typedef double SpotPart __attribute__((vector_size(64 / SPOT_PARTS)));
typedef union {
    _Alignas(64) double lane[SPOT_LANES];
    SpotPart part[SPOT_PARTS];
} SpotDoubles;

/* A node's state. [0] is the point that is being solved, [1] the last accepted one, and so on. */
typedef struct {
    SpotDoubles volts[4];
    SpotDoubles amps; /* scratch: what is left of the sum of currents, and then the correction */
    SpotFloats coulombs[3];
    SpotFloats predicted_volts;
    SpotFloats scratch;
} SpotLaneNode;

typedef struct {
    SpotDoubles siemens;
    SpotFloats farads;
} SpotLaneSlot;

/* What one pass of Newton's method is given, keeps and finds. */
typedef struct {
    SpotDoubles defect_siemens;
    /* The prediction is volts[1] + trend[0] (volts[1] - volts[2]) + trend[1] (volts[2] - volts[3]).
     */
    SpotDoubles trend[2];
    /* dq/dt is rate[0] (coulombs[0] - coulombs[1]) - rate[1] (coulombs[1] - coulombs[2]). */
    SpotFloats rate[2];
    SpotFloats limit_volts;            /* no node moves further in this pass */
    SpotInts accepted;                 /* the last pass ended a step, which becomes history */
    SpotInts restarted;                /* this pass begins a step, from the prediction */
    bool clamped;                      /* the initial voltages are held, for the operating point */
    bool linear;                       /* transistors are left out, for a first guess */
    const SpotFloats *threshold_volts; /* for each transistor; NULL for no shifts */
    SpotLaneNode *nodes;
    SpotLaneSlot *slots;
    SpotFloats move_volts; /* the largest correction, before its limit; infinite if not a number */
    SpotFloats miss_volts; /* the furthest that a node is from its prediction */
    SpotInts outside;      /* a transistor was beyond its table */
} SpotLanes;

#endif
