/* The self-test of Amin et al., "Efficient O(√n) BIST Algorithms for DDNPS Faults in Dual Port
 * Memories", as the cycles that it applies. docs/bist.md describes it. */
#ifndef SPOT_MARCH_BIST_SEQUENCE_H
#define SPOT_MARCH_BIST_SEQUENCE_H

#include "march/memory/memory.h"

enum { SPOT_BIST_PORTS = 2, SPOT_MAX_BIST_SIDE = 16384 };

/* Both ports do the same kind of thing in every cycle. */
typedef enum {
    SPOT_BIST_READ,         /* one cell each */
    SPOT_BIST_WRITE,        /* one cell each */
    SPOT_BIST_SECTOR_WRITE, /* every fourth cell of a row, from the column on */
    SPOT_BIST_VERIFY,       /* every other cell, into the comparator: port 1 has the even columns */
} SpotBistOp;

typedef enum {
    SPOT_STAGE_COMPARATORS,
    SPOT_STAGE_INITIALIZE,
    SPOT_STAGE_SUBTOUR_1,
    SPOT_STAGE_LINK,
    SPOT_STAGE_SUBTOUR_2,
    SPOT_STAGE_ROW_DECODER_1,
    SPOT_STAGE_ROW_DECODER_2,
    SPOT_STAGE_COLUMN_DECODER_1,
    SPOT_STAGE_COLUMN_DECODER_2,
    SPOT_BIST_STAGE_COUNT
} SpotBistStage;

extern const char *const spot_bist_stage_names[SPOT_BIST_STAGE_COUNT];

/* The parts that can run alone. They combine with |. */
enum {
    SPOT_PART_COMPARATORS = 1,
    SPOT_PART_ARRAY = 2,
    SPOT_PART_DECODER_1 = 4,
    SPOT_PART_DECODER_2 = 8,
    SPOT_PART_ALL = 15
};

typedef struct {
    uint16_t row, column;
    uint8_t value; /* written or expected; of a verification, the expected error flag */
} SpotBistUse;

typedef struct {
    uint8_t op;    /* SpotBistOp */
    uint8_t stage; /* SpotBistStage */
    SpotBistUse ports[SPOT_BIST_PORTS];
} SpotBistCycle;

typedef struct {
    SpotMemory memory; /* as it is outside the test mode: two ports, and a bit a word */
    SpotBistCycle *cycles;
    size_t count;
} SpotBist;

/* Refuses sides that the tiling does not fit, or above SPOT_MAX_BIST_SIDE. */
SPOT_CHECKED SpotStatus spot_bist_check(size_t rows, size_t columns, SpotError *error);

/* For sides that passed the check. */
SpotBist spot_bist_new(uint32_t rows, uint32_t columns, unsigned parts);
void spot_bist_free(SpotBist *bist);

/* The test's last cycles, which it still owns. What they catch from "?", the whole test catches. */
SpotBist spot_bist_decoder_tests(const SpotBist *bist);

static inline bool spot_bist_op_writes(SpotBistOp op) {
    return op == SPOT_BIST_WRITE || op == SPOT_BIST_SECTOR_WRITE;
}

/* The distance between the columns that one port uses in such a cycle. */
uint32_t spot_bist_stride(const SpotBist *bist, SpotBistOp op);

#endif
