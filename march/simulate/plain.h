/* The plain simulator: every cycle of a test on a whole array, for every placement. It is the
 * reference for the fast one, and its cost grows steeply with the memory. Tests must have passed
 * spot_march_check. */
#ifndef SPOT_MARCH_SIMULATE_PLAIN_H
#define SPOT_MARCH_SIMULATE_PLAIN_H

#include "march/faults/inject.h"
#include "march/memory/run.h"

/* The worst case over placements, initial contents and the directions of ⇕ elements, for each
 * SpotSide. A fault without sides has the same on both. */
typedef struct {
    SpotVerdict sides[2];
} SpotCoverage;

static inline SpotVerdict spot_coverage_worst(SpotCoverage coverage) {
    return spot_verdict_worst(coverage.sides[SPOT_BELOW], coverage.sides[SPOT_ABOVE]);
}

/* The number of initial contents that matter: every combination in a fault's own cells. */
unsigned spot_fault_initial_count(const SpotMarchFault *fault);

/* Gives the fault's cell i bit i of `initial`, and makes the rest "?". A short or a stuck-open cell
 * has no cells of its own in this sense. */
void spot_injection_power_up(const SpotInjection *injection, unsigned initial, SpotArray *array);

/* The worst case over initial contents and directions. */
SpotVerdict spot_plain_simulate_at(const SpotMarch *test, const SpotMemory *memory,
                                   const SpotInjection *injection);

/* A fault that has no placement in the memory is missed. */
SpotCoverage spot_plain_simulate(const SpotMarch *test, const SpotMemory *memory,
                                 const SpotMarchFault *fault);

#endif
