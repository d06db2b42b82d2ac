/* A whole memory, driven at its pins. Each cycle starts with the rising clock edge that takes its
 * inputs, and its data is read just before the next. An idle half cycle ends every transient. */
#ifndef SPOT_INJECTOR_CLOCKED_H
#define SPOT_INJECTOR_CLOCKED_H

#include "injector/bench/bench.h"

typedef struct {
    bool selected;
    bool writes;
    uint32_t address;
    /* The data. Bit b is 1 if b + 1 is among `ones`, or if b + 1 has a bit of `plane`. */
    uint32_t ones[2];
    uint32_t plane;
} SpotPinUse;

typedef struct {
    SpotPinUse port[SPOT_MAX_PORTS];
    double hold_seconds; /* for which the clock stays low at its end */
} SpotPinCycle;

/* The `contact` of a periphery's pin on one of the bench's bit lines: where on the line it is. */
typedef enum {
    SPOT_TAP_SENSE_SIDE, /* precharge and sense amplifier */
    SPOT_TAP_CELL,
    SPOT_TAP_WRITE_DRIVER,
    SPOT_TAP_MULTIPLEXER, /* it leads to both the write driver and the sense amplifier */
} SpotLineTap;

/* All ports deselected. They keep the addresses of `before`, which may be NULL, unless the memory
 * needs them parked. */
SpotPinCycle spot_pin_cycle_idle(const SpotMacro *macro, const SpotPinCycle *before);

/* The corner's periphery with the cells and the defect as `start` has them, whose cycles are not
 * used. The corner's nodes keep their indices. Storage nodes, lines and the cut are probed. */
SpotTransient spot_clocked_transient(const SpotBench *bench, const SpotStimulus *start,
                                     const SpotPinCycle *cycles, size_t count);

#endif
