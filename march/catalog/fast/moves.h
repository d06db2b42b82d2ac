/* A defect's experiments for up to 64 of its bands at once. Each band is one bit, a *band*, of
 * every mask. */
#ifndef SPOT_MARCH_CATALOG_FAST_MOVES_H
#define SPOT_MARCH_CATALOG_FAST_MOVES_H

#include "march/catalog/bands.h"
#include "march/catalog/member.h"

typedef uint64_t SpotBandMask;
enum { SPOT_BATCH_BANDS = 64 };

/* The bands in which a value may be 0, and may be 1. A "?" is in both. */
typedef struct {
    SpotBandMask may[2];
} SpotBatchValue;

typedef struct {
    SpotBatchValue final[SPOT_BENCH_CELLS];  /* by the move's cells */
    SpotBatchValue reads[SPOT_MAX_PORTS][2]; /* by bench port and bench column */
    SpotBandMask unresolved;
} SpotBatchOutcome;

/* A cycle as the defect can tell it. Rows are: none; the defect's two; and the marching row with
 * the ones before and after it, where they are not the defect's. */
enum { SPOT_NO_ROW, SPOT_OWN_ROW, SPOT_MARCHING_ROW = SPOT_OWN_ROW + 3, SPOT_ROW_KINDS = 6 };

typedef uint64_t SpotMoveKey;

enum { SPOT_KEY_DRIVES = 24, SPOT_KEY_WRITER = 36, SPOT_KEY_DEPTH = 39, SPOT_KEY_BORROWED = 41 };

static inline SpotMoveKey spot_key_row(size_t port, size_t row_kind) {
    return (SpotMoveKey)row_kind << 3 * port;
}

/* Only one port writes. `column` is below SPOT_VIEW_COLUMNS. */
static inline SpotMoveKey spot_key_drive(size_t step, size_t port, size_t column, bool data) {
    return (SpotMoveKey)(SPOT_PORT_WRITES_0 + data)
               << (SPOT_KEY_DRIVES + 2 * (step * SPOT_VIEW_COLUMNS + column)) |
           (SpotMoveKey)port << SPOT_KEY_WRITER;
}

static inline SpotMoveKey spot_key_view(size_t depth, bool is_borrowed) {
    return (SpotMoveKey)depth << SPOT_KEY_DEPTH | (SpotMoveKey)is_borrowed << SPOT_KEY_BORROWED;
}

typedef struct {
    uint8_t row_kind;
    uint8_t column; /* below SPOT_VIEW_COLUMNS */
    uint8_t bench_column;
    bool is_observed;
} SpotMoveCell;

typedef struct {
    SpotMoveKey key;
    SpotViewStatus status;
    size_t cell_count;
    SpotMoveCell cells[SPOT_BENCH_CELLS];
    SpotBandMask harmful; /* where some start does not end as in a good memory */
    size_t floats;        /* 1 or 2 */
    /* At states * floats + start of the floating node, with a bit of `states` for each cell. */
    SpotBatchOutcome *outcomes;
} SpotMove;

/* Some bands of one study, and the moves that they have met. Start from {catalog, bands, count}. */
typedef struct {
    const SpotCatalog *catalog;
    const SpotDefectBand *bands;
    size_t band_count;
    SpotMove **slots; /* open addressing; a power of two of them */
    size_t slot_count, move_count;
} SpotMoves;

static inline SpotBandMask spot_moves_bands(const SpotMoves *moves) {
    return moves->band_count < SPOT_BATCH_BANDS ? ((SpotBandMask)1 << moves->band_count) - 1
                                                : ~(SpotBandMask)0;
}

/* The move stays where it is until spot_moves_free. */
const SpotMove *spot_moves_find(SpotMoves *moves, SpotMoveKey key);
void spot_moves_free(SpotMoves *moves);

#endif
