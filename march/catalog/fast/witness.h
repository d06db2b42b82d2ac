/* A witness of one chip's reads. With it a proxy follows the chips that read as that one did, and
 * not those that pass, and says what each read could have given. */
#ifndef SPOT_MARCH_CATALOG_FAST_WITNESS_H
#define SPOT_MARCH_CATALOG_FAST_WITNESS_H

#include "march/catalog/batch.h"

/* Of all the cells that one of a proxy's stands for. Only the first two rule out any chip. */
typedef enum {
    SPOT_SEEN_RIGHT,
    SPOT_SEEN_WRONG,
    SPOT_SEEN_UNDECIDED, /* none is right */
    SPOT_SEEN_BOTH,      /* some are right and some are not */
    SPOT_SEEN_NOTHING,
} SpotSeen;

typedef struct {
    size_t read, row, word;
} SpotWitnessedRead;

/* `seen` and `could` are by read, then by the proxy's cell. */
typedef struct {
    /* For the element at hand, by cycle and then port. A guard that is pushed back has the next. */
    const uint32_t *read_numbers;
    const uint8_t *seen;
    SpotBatchValue *could; /* gathers the bands in which it may be right (0), and wrong (1) */
    SpotWitnessedRead last[SPOT_MAX_PORTS]; /* the latest that each port has compared */
} SpotWitness;

#endif
