#include "march/bist/stages.h"
#include "march/bist/tiling.h"

#include <stdlib.h>

const char *const spot_bist_stage_names[SPOT_BIST_STAGE_COUNT] = {
    "comparator test", "initialization",   "subtour 1*",      "link", "subtour 2*", "row Decoder_1",
    "row Decoder_2",   "column Decoder_1", "column Decoder_2"};

static SpotStatus check_side(const char *name, size_t side, SpotError *error) {
    if (side == 0 || side > SPOT_MAX_BIST_SIDE) {
        return SPOT_REFUSE(error, "the self-test needs from %d to %d %s, not %zu", SPOT_TILE,
                           SPOT_MAX_BIST_SIDE, name, side);
    }
    if (side % SPOT_TILE != 0) {
        return SPOT_REFUSE(error,
                           "the self-test's tiling repeats every %d %s, so it does not fit %zu; "
                           "the next size that fits is %zu",
                           SPOT_TILE, name, side, side + SPOT_TILE - side % SPOT_TILE);
    }
    return SPOT_OK;
}

SpotStatus spot_bist_check(size_t rows, size_t columns, SpotError *error) {
    SPOT_TRY(check_side("rows", rows, error));
    return check_side("columns", columns, error);
}

/* The ports use two adjacent columns of row 0. */
static void add_to_both(SpotBist *bist, SpotBistOp op, uint32_t column, unsigned value) {
    spot_bist_add(bist, SPOT_STAGE_COMPARATORS, op, spot_bist_use(0, column, value),
                  spot_bist_use(0, column + 1, value));
}

/* A stuck input of a wide NOR gate shows only while it alone differs, so one odd bit walks through
 * each background. A port cannot clear the last bit and set the next in the same cycle. */
static void add_comparator_test(SpotBist *bist) {
    for (unsigned background = 0; background < 2; background++) {
        add_to_both(bist, SPOT_BIST_SECTOR_WRITE, 0, background);
        add_to_both(bist, SPOT_BIST_SECTOR_WRITE, 2, background);
        add_to_both(bist, SPOT_BIST_VERIFY, 0, false);
        for (uint32_t column = 0; column < bist->memory.columns; column += 2) {
            if (column > 0) {
                add_to_both(bist, SPOT_BIST_WRITE, column - 2, background);
            }
            add_to_both(bist, SPOT_BIST_WRITE, column, !background);
            add_to_both(bist, SPOT_BIST_VERIFY, 0, true);
        }
    }
}

SpotBist spot_bist_new(uint32_t rows, uint32_t columns, unsigned parts) {
    SpotBist bist = {.memory = spot_memory_new(rows, columns, SPOT_BIST_PORTS)};
    if (parts & SPOT_PART_COMPARATORS) {
        add_comparator_test(&bist);
    }
    if (parts & SPOT_PART_ARRAY) {
        spot_bist_add_array_test(&bist);
    }
    spot_bist_add_decoder_tests(&bist, parts);
    return bist;
}

void spot_bist_free(SpotBist *bist) {
    free(bist->cycles);
    *bist = (SpotBist){0};
}

SpotBist spot_bist_decoder_tests(const SpotBist *bist) {
    size_t first = bist->count;
    while (first > 0 && bist->cycles[first - 1].stage >= SPOT_STAGE_ROW_DECODER_1) {
        first--;
    }
    return (SpotBist){bist->memory, bist->cycles + first, bist->count - first};
}

uint32_t spot_bist_stride(const SpotBist *bist, SpotBistOp op) {
    if (op == SPOT_BIST_VERIFY) {
        return 2;
    }
    return op == SPOT_BIST_SECTOR_WRITE ? SPOT_TILE : bist->memory.columns;
}
