/* The plain simulator: every cycle of a test on a whole array, for every placement. It is the
 * reference for the fast one, and its cost grows steeply with the memory. Tests must have passed
 * spot_march_check. */
#ifndef SPOT_MARCH_SIMULATE_PLAIN_H
#define SPOT_MARCH_SIMULATE_PLAIN_H

#include "march/faults/inject.h"

/* The worst case over placements, initial contents and the directions of ⇕ elements, for each
 * SpotSide. A fault without sides has the same on both. */
typedef struct {
    SpotDetection sides[2];
} SpotCoverage;

static inline SpotDetection spot_detection_worst(SpotDetection a, SpotDetection b) {
    return a < b ? a : b;
}

static inline SpotDetection spot_detection_best(SpotDetection a, SpotDetection b) {
    return a > b ? a : b;
}

static inline SpotDetection spot_coverage_worst(SpotCoverage coverage) {
    return spot_detection_worst(coverage.sides[SPOT_BELOW], coverage.sides[SPOT_ABOVE]);
}

/* Runs one element, up to the first read that fails for certain. `before` is what a good memory
 * would hold. */
SpotDetection spot_array_run_element(SpotArray *array, const SpotMarchElement *element,
                                     bool descending, SpotContents before);

/* Runs a test from the array's present state, in both directions of every ⇕ element, and gives the
 * worst case. It suits any behaviour. The state afterwards is unspecified. */
SpotDetection spot_array_run_test(SpotArray *array, const SpotMarch *test);

/* The number of initial contents that matter: every combination in a fault's own cells. */
unsigned spot_fault_initial_count(const SpotMarchFault *fault);

/* Gives the fault's cell i bit i of `initial`, and makes the rest "?". A short or a stuck-open cell
 * has no cells of its own in this sense. */
void spot_injection_power_up(const SpotInjection *injection, unsigned initial, SpotArray *array);

/* The worst case over initial contents and directions. */
SpotDetection spot_plain_simulate_at(const SpotMarch *test, const SpotMemory *memory,
                                     const SpotInjection *injection);

/* A fault that has no placement in the memory is missed. */
SpotCoverage spot_plain_simulate(const SpotMarch *test, const SpotMemory *memory,
                                 const SpotMarchFault *fault);

#endif
