/* What a read, a run or a whole test makes of a fault. */
#ifndef SPOT_MARCH_MEMORY_VERDICT_H
#define SPOT_MARCH_MEMORY_VERDICT_H

#include <stdbool.h>

/* Ordered, so that the worst of several runs is the least, and the evidence of several reads the
 * greatest. An unresolved run may be an escape. One read is never unresolved. */
typedef enum {
    SPOT_ESCAPED,
    SPOT_UNDECIDED, /* spelt "unresolved": a cycle has no experiment, or its simulation failed */
    SPOT_POSSIBLE,  /* a "?" or a floating node decides it */
    SPOT_DETECTED,
    SPOT_VERDICT_COUNT
} SpotVerdict;

/* As tables of a catalog's defects spell them, and as tables of faults do. */
extern const char *const spot_verdict_names[SPOT_VERDICT_COUNT];
extern const char *const spot_fault_verdict_names[SPOT_VERDICT_COUNT];

static inline SpotVerdict spot_verdict_worst(SpotVerdict a, SpotVerdict b) {
    return a < b ? a : b;
}

static inline SpotVerdict spot_verdict_best(SpotVerdict a, SpotVerdict b) {
    return a > b ? a : b;
}

/* From the best of a run's reads. After an unresolved cycle only a certain failure stands. */
static inline SpotVerdict spot_verdict_of_run(SpotVerdict reads, bool unresolved) {
    return unresolved && reads != SPOT_DETECTED ? SPOT_UNDECIDED : reads;
}

#endif
