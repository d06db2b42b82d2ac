/* The transitions of a batch, tabulated for each cycle that a test has applied: its *moves*. */
#ifndef SPOT_MARCH_CATALOG_FAST_MOVES_H
#define SPOT_MARCH_CATALOG_FAST_MOVES_H

#include "march/catalog/batch.h"
#include "march/catalog/recent.h"

/* The columns that can matter to one view: the defect's two, and the one that is asked about. */
enum { SPOT_ASKED_COLUMN = 2, SPOT_VIEW_COLUMNS = 3 };

/* A cycle as the defect can tell it. Rows are: none; the defect's two; and the marching row with
 * the ones before and after it, where they are not the defect's. */
enum { SPOT_NO_ROW, SPOT_OWN_ROW, SPOT_MARCHING_ROW = SPOT_OWN_ROW + 3, SPOT_ROW_KINDS = 6 };

typedef uint64_t SpotMoveKey;

enum {
    SPOT_KEY_DRIVES = 24,
    SPOT_KEY_WRITER = 36,
    SPOT_KEY_DEPTH = 39,
    SPOT_KEY_BORROWED = 41,
    SPOT_KEY_PAST = 42
};

static inline SpotMoveKey spot_key_row(size_t port, size_t row_kind) {
    return (SpotMoveKey)row_kind << 3 * port;
}

/* That a port with a column line addresses a column. Such a cell leaves half of the ports unused.
 */
static inline SpotMoveKey spot_key_select(size_t port, size_t column) {
    assert(port < SPOT_MAX_CROSSED_PORTS && column < SPOT_VIEW_COLUMNS);
    return spot_key_row(SPOT_MAX_CROSSED_PORTS + port, 1U << column);
}

/* Only one port writes. `column` is below SPOT_VIEW_COLUMNS. */
static inline SpotMoveKey spot_key_drive(size_t step, size_t port, size_t column, bool data) {
    return (SpotMoveKey)1 << (SPOT_KEY_DRIVES + (2 * step + data) * SPOT_VIEW_COLUMNS + column) |
           (SpotMoveKey)port << SPOT_KEY_WRITER;
}

static inline SpotMoveKey spot_key_view(size_t depth, bool is_borrowed) {
    return (SpotMoveKey)depth << SPOT_KEY_DEPTH | (SpotMoveKey)is_borrowed << SPOT_KEY_BORROWED;
}

/* Rungs beyond the longest hold are all alike. */
static inline SpotMoveKey spot_key_past(SpotPast past) {
    unsigned least = past.least < 63 ? past.least : 63;
    unsigned most = past.most < 63 ? past.most : 63;
    return (SpotMoveKey)(least | most << 6U | (unsigned)past.lead << 12U |
                         (unsigned)past.before << 15U | (unsigned)past.data << 20U)
           << SPOT_KEY_PAST;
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
    SpotCycleKind kind;
    bool writes; /* some cell or line that matters */
    size_t cell_count;
    SpotMoveCell cells[SPOT_BENCH_CELLS];
    SpotBandMask harmful; /* from some state */
    /* For each state: a bit for each of `cells` that holds 1, and the outcome, with `final` by
     * `cells`. */
    size_t state_count;
    uint8_t ones[SPOT_MAX_STATES];
    uint8_t hidden[SPOT_MAX_STATES];
    SpotBatchOutcome *outcomes;
} SpotMove;

/* The moves of one batch. Start from {0}. A move is looked up in every cycle, and that takes twice
 * as long with uthash's chains as with open addressing. */
typedef struct {
    SpotMove **slots; /* a power of two of them */
    size_t slot_count, move_count;
} SpotMoves;

/* The move stays where it is until spot_moves_free. */
const SpotMove *spot_moves_find(SpotMoves *moves, const SpotBatch *batch, SpotMoveKey key);
void spot_moves_free(SpotMoves *moves);

#endif
