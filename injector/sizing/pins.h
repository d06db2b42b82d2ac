/* What one good cell looks like from its pins, measured with ideal sources. */
#ifndef SPOT_INJECTOR_PINS_H
#define SPOT_INJECTOR_PINS_H

#include "injector/bench/bench.h"

typedef struct {
    double weakest_amps;   /* that an open cell draws from a precharged bit line, over the ports */
    double strongest_amps; /* likewise */
    double bit_pin_farads; /* the largest */
    double word_pin_farads;
} SpotPins;

/* Needs a good bench's ports and corner, but no parameters. */
SPOT_CHECKED SpotStatus spot_pins_measure(const SpotBench *bench, SpotSolver *solver,
                                          SpotPins *pins, SpotError *error);

#endif
