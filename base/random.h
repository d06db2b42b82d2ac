/* Seeded random numbers that are the same on every machine, unlike rand(). */
#ifndef SPOT_BASE_RANDOM_H
#define SPOT_BASE_RANDOM_H

#include <stddef.h>
#include <stdint.h>

/* Start from {seed}; any seed will do. The generator is SplitMix64. */
typedef struct {
    uint64_t state;
} SpotRandom;

uint64_t spot_random_next(SpotRandom *random);

/* Uniform in 0 .. bound - 1; bound must be positive. */
size_t spot_random_below(SpotRandom *random, size_t bound);

/* Uniform in [0, 1). */
double spot_random_unit(SpotRandom *random);

#endif
