/* Runs the self-test on the march simulator's array. To that array the test mode is a wider word: a
 * sector is a word of a memory with four words a row, and a comparator's inputs one of a memory
 * with two. Each cycle sets the array's organization, so fault hooks need know nothing of it. */
#ifndef SPOT_MARCH_BIST_RUN_H
#define SPOT_MARCH_BIST_RUN_H

#include "march/bist/comparator.h"
#include "march/bist/sequence.h"

enum { SPOT_MAX_SIMULATED_COLUMNS = 2 * SPOT_MAX_WORD_BITS };

/* All cells start as "?". The hooks must not ask for latches. */
SpotArray spot_bist_array(const SpotBist *bist, SpotArrayHooks hooks);

/* Applies a cycle to such an array. `accesses` and `reads` get an entry a port. */
void spot_bist_step(const SpotBist *bist, const SpotBistCycle *cycle, SpotArray *array,
                    SpotAccess *accesses, SpotReadWord *reads);

/* What the test makes of a port's read in that cycle. */
SpotVerdict spot_bist_read_verdict(const SpotBist *bist, const SpotBistCycle *cycle, size_t port,
                                   SpotReadWord read, SpotComparatorFault comparator);

typedef struct {
    SpotVerdict verdict;
    size_t cycle, port; /* where the run first reached it, unless it is SPOT_ESCAPED */
} SpotBistResult;

/* From the array's present state, up to the first read that fails for certain. The array is left in
 * the normal mode. */
SpotBistResult spot_bist_run(const SpotBist *bist, SpotArray *array,
                             SpotComparatorFault comparator);

/* The worst run over every initial content of a few cells; the rest start as "?". */
SpotBistResult spot_bist_run_worst(const SpotBist *bist, SpotArrayHooks hooks,
                                   const SpotPlace *cells, size_t cell_count);

#endif
