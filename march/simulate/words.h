/* Local faults in wide words. On word backgrounds each bit has data of its own, so there are too
 * many placements to list. A cell's bit number is chosen a digit at a time instead, when the test
 * first needs that digit, and choices that no longer differ are followed as one. */
#ifndef SPOT_MARCH_SIMULATE_WORDS_H
#define SPOT_MARCH_SIMULATE_WORDS_H

#include "march/simulate/plain.h"
#include "march/simulate/proxies.h"

/* Wider words than this are not simulated bit by bit. It has room for any order and any parities of
 * a fault's cells. */
enum { SPOT_NARROW_WORD_BITS = 2 * SPOT_BENCH_CELLS };

/* A simulator for spot_words_cover, without faults as yet. */
SPOT_CHECKED SpotStatus spot_words_simulator_new(const SpotMemory *memory, const SpotMarch *test,
                                                 SpotSimulator **simulator, SpotError *error);

/* The coverage of the simulator's one fault, which must be local, in words of this many bits. A
 * test that keeps too many digits in play at once is refused. */
SPOT_CHECKED SpotStatus spot_words_cover(const SpotSimulator *simulator, const SpotMarch *test,
                                         uint32_t word_bits, SpotCoverage *coverage,
                                         SpotError *error);

#endif
