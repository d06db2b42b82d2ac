/* Random memories and march tests, for comparing a fast simulator with a plain one. */
#ifndef SPOT_TESTS_MARCH_TRIALS_H
#define SPOT_TESTS_MARCH_TRIALS_H

#include "base/random.h"
#include "march/memory/walk.h"

/* Any geometry, ports, scrambling and order, with at least four words. */
SpotMemory test_random_memory(SpotRandom *random, uint32_t most_cells);

/* A valid test of at least four elements, at times with guards, delays and backgrounds. */
SpotMarch test_random_march(SpotRandom *random, const SpotMemory *memory, size_t most_elements);

/* `usual`, times SPOTFP_TRIALS if that is set. */
unsigned long test_trials(unsigned long usual);

#endif
