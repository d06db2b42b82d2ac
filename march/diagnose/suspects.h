/* Finds every defect, band, member and place that can have made some failing cells all alone. */
#ifndef SPOT_MARCH_DIAGNOSE_SUSPECTS_H
#define SPOT_MARCH_DIAGNOSE_SUSPECTS_H

#include "march/diagnose/evidence.h"
#include "march/diagnose/trial.h"

/* What is known of a log's end. */
typedef enum { SPOT_LOG_UNSURE, SPOT_LOG_WHOLE, SPOT_LOG_CUT } SpotLogEnd;

/* One member of a block in one place. */
typedef struct {
    SpotBandBlock *block;
    size_t member;
    SpotStation stations[2];
    bool needs_cut; /* its bands fit only if the log was cut, of which it is unsure */
    SpotFit fit;
} SpotSuspect;

/* free(items) releases it. */
typedef struct {
    SpotSuspect *items;
    size_t count;
} SpotSuspects;

typedef struct SpotSearch SpotSearch;

/* The map has at least one cell. All that the pointers refer to must outlive the search, and
 * `sides` is by SPOT_ROWS and SPOT_COLUMNS. */
SpotSearch *spot_search_new(const SpotBandSimulator *simulator, const SpotTestReads *reads,
                            const SpotArraySide *sides, const SpotFailMap *map, SpotLogEnd end);
void spot_search_free(SpotSearch *search);

/* All other cells are taken to pass. With `is_local`, where the cells lie on just one or two rows
 * or columns, only defects on those very lines are tried, which is many times faster. */
SpotSuspects spot_search_run(SpotSearch *search, const SpotFailingCell *cells, size_t count,
                             bool is_local);

/* The kind of axis on which the fast simulator runs a block. */
static inline SpotAxisKind spot_block_axis_kind(const SpotBandBlock *block, size_t axis) {
    return (axis == SPOT_ROWS ? block->rows : block->columns)->kind;
}

#endif
