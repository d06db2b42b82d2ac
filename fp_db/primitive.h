/* Fault primitives: what sensitizes a fault, the victim's value after it, and what is read. */
#ifndef SPOT_FP_DB_PRIMITIVE_H
#define SPOT_FP_DB_PRIMITIVE_H

#include "base/text.h"
#include "fp_db/value.h"

#include <stdint.h>

/* Room for a write and the sixteen reads that follow it. */
enum { SPOT_MAX_STEPS = 17 };

/* What one cycle does to one cell, over all ports. Reads beside a write are discarded. */
typedef struct {
    uint8_t write; /* a SpotValue: SPOT_NONE without a write */
    uint8_t reads; /* how many ports read the cell */
} SpotStep;

/* One cell's part in sensitizing: its state, then back-to-back cycles on it. */
typedef struct {
    SpotValue initial; /* SPOT_NONE: either state, as in the aggressor's "w1" or "w1:rd" */
    uint8_t step_count;
    SpotStep steps[SPOT_MAX_STEPS];
} SpotPart;

typedef enum {
    SPOT_WHEN_SENSITIZED, /* by the parts' states and operations */
    SPOT_WHEN_ALWAYS,     /* <∀/0/-> */
    SPOT_WHEN_RETAINED,   /* <1_T/↓/->: by the parts' states, after a long hold */
} SpotWhen;

/* parts[0] is the victim, and the rest are aggressors. Operations on different cells happen in
 * the same cycle: the parts' last steps coincide. An aggressor with neither a state nor a step,
 * spelt "d", plays no part. */
typedef struct {
    SpotWhen when;
    uint8_t part_count;
    SpotPart parts[SPOT_BENCH_CELLS];
    SpotValue final; /* the victim afterwards */
    SpotValue read;  /* the result of the victim's last read, or SPOT_NONE */
} SpotPrimitive;

static inline unsigned spot_step_operations(SpotStep step) {
    return step.reads + (step.write != SPOT_NONE ? 1U : 0U);
}

/* What a good cell holds after the part's first `steps` steps; SPOT_NONE if that is not fixed. */
SpotValue spot_part_state(const SpotPart *part, size_t steps);

/* The part's step `back` cycles before the last one; an idle step if it has none there. */
SpotStep spot_part_step(const SpotPart *part, size_t back);

bool spot_part_is_used(const SpotPart *part);

/* The most operations in any one cycle, which is 0 for a state or retention fault. */
unsigned spot_primitive_operations(const SpotPrimitive *primitive);

/* The cycles that sensitizing takes, which is 0 for a state or retention fault. */
unsigned spot_primitive_cycles(const SpotPrimitive *primitive);

/* Ignores padding and unused parts and steps. */
bool spot_primitive_equal(const SpotPrimitive *a, const SpotPrimitive *b);

#endif
