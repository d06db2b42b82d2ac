/* Neighbourhood pattern-sensitive faults: fault primitives with more aggressors, and only states
 * and transitions to sensitize them. They are spelt alike, the neighbours first and the base cell
 * last, and act by the same rules. Four neighbours are north, east, west and south, in that order.
 *
 *     static    <0;1;1;0;0/1/->      the pattern forces the base cell
 *     passive   <0;1;1;0;0w1/0/->    it blocks the base cell's transition
 *     active    <0w1;1;1;0;0/1/->    one neighbour's transition flips the base cell
 *     duplex    <0w1;0w1;1;0;0/1/->  two neighbours' transitions in one cycle do
 *
 * Mazumder and Patel's "static" faults are the passive ones, and their "dynamic" the active. */
#ifndef SPOT_MARCH_PATTERN_PATTERN_H
#define SPOT_MARCH_PATTERN_PATTERN_H

#include "march/faults/sensitize.h"

enum { SPOT_MAX_PATTERN_CELLS = 9 };

/* Cell 0 is the base cell and the neighbours follow in written order; bit i stands for cell i. The
 * fault leaves the base cell with the complement of its bit in `values`. */
typedef struct {
    uint8_t cell_count;
    uint16_t values;   /* what a good memory holds after the sensitizing cycle */
    uint16_t changing; /* the cells that this cycle writes, from the opposite value */
} SpotPatternFault;

typedef enum {
    SPOT_PATTERN_STATIC,
    SPOT_PATTERN_PASSIVE,
    SPOT_PATTERN_ACTIVE,
    SPOT_PATTERN_POSITIVE, /* duplex: both neighbours rise */
    SPOT_PATTERN_NEGATIVE, /* both fall */
    SPOT_PATTERN_MIXED,
    SPOT_PATTERN_KIND_COUNT
} SpotPatternKind;

/* "SNPSF", "PNPSF", "ANPSF", "DDNPSF+", "DDNPSF-" and "DDNPSF±". */
extern const char *const spot_pattern_models[SPOT_PATTERN_KIND_COUNT];

/* SPOT_PATTERN_KIND_COUNT for transitions that are none of the kinds. */
SpotPatternKind spot_pattern_kind(const SpotPatternFault *fault);

/* Every fault of a kind on so many cells, the base cell included. The caller frees the result. */
SpotPatternFault *spot_pattern_faults(SpotPatternKind kind, size_t cell_count, size_t *count);

/* Applies one cycle, its writes included, as spot_linked_step does: `cells` holds a SpotValue and
 * `touches` an entry for each cell. A read returns the state before the cycle. With NULL touches
 * only a static fault acts, as it must at power-up. True if the fault may have acted. */
bool spot_pattern_step(const SpotPatternFault *fault, const SpotTouch *touches, uint8_t *cells);

/* Reads one fault. A transition is 0w1, ↑ or w↑, and arrows and brackets fold as in primitives. */
SPOT_CHECKED SpotStatus spot_pattern_parse(const char *text, SpotPatternFault *fault,
                                           SpotError *error);
char *spot_pattern_text(const SpotPatternFault *fault); /* the caller frees it */

#endif
