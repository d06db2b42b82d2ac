/* A memory under a random test, and what checks its reads. Chains and Monte Carlo runs share it. */
#ifndef SPOT_MARCH_RANDOM_RIG_H
#define SPOT_MARCH_RANDOM_RIG_H

#include "march/memory/array.h"

/* A bit-oriented memory is compared with a good one. A memory of words is the parallel design: a
 * read fails when its bits disagree, and only once the word's write-sensing latch is set. */
typedef struct {
    SpotArray array;
    /* A SpotValue for each word, row by row: what a good memory holds. In the parallel design it is
     * "?" until the word is written, which is the latch. */
    uint8_t *expected;
    double unknown_fails;
    bool read_unknown; /* some compared read has returned "?" */
} SpotRandomRig;

SpotRandomRig spot_rig_new(const SpotMemory *memory, SpotArrayHooks hooks, double unknown_fails);
void spot_rig_free(SpotRandomRig *rig);

uint8_t *spot_rig_expected(const SpotRandomRig *rig, SpotPlace word);

/* Sets every cell, and clears the latches. */
void spot_rig_fill(SpotRandomRig *rig, SpotValue value);

/* Gives a cell its value at power-up. Call spot_array_rest after the last. */
void spot_rig_power_up(SpotRandomRig *rig, SpotPlace cell, SpotValue value);

/* Gives a word the value as a good write would. */
void spot_rig_store(SpotRandomRig *rig, SpotPlace word, SpotValue value);

/* Applies a cycle, and gives the probability that a read fails on a port in `checked` (1 << port
 * each). It fills in what the reads expect. */
double spot_rig_step(SpotRandomRig *rig, SpotAccess *accesses, uint32_t checked);

#endif
