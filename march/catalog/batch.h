/* The defect machine on up to 64 bands of one response at once. Each band is a bit of every mask.
 */
#ifndef SPOT_MARCH_CATALOG_BATCH_H
#define SPOT_MARCH_CATALOG_BATCH_H

#include "fp_db/recall.h"
#include "march/catalog/bands.h"

typedef uint64_t SpotBandMask;
enum { SPOT_BATCH_BANDS = 64 };

typedef struct {
    SpotMachine machine;
    const SpotDefectBand *bands;
    size_t count;
} SpotBatch;

/* As many of the first bands as fit in one batch. They must outlive it. */
SpotBatch spot_batch_of(const SpotCatalog *catalog, const SpotDefectBand *bands, size_t count);

static inline SpotBandMask spot_batch_mask(const SpotBatch *batch) {
    return UINT64_MAX >> (SPOT_BATCH_BANDS - batch->count);
}

/* The bands in which a value may be 0, and may be 1. A "?" is in both. */
typedef struct {
    SpotBandMask may[2];
} SpotBatchValue;

/* A SpotOutcome in each band. */
typedef struct {
    SpotBatchValue final[SPOT_BENCH_CELLS];
    SpotBatchValue reads[SPOT_MAX_PORTS][2];
    SpotBandMask silent[SPOT_MAX_PORTS][2];
    SpotBandMask levels[SPOT_MAX_HIDDEN]; /* where the floating node may end at each */
    SpotBandMask unresolved;
    SpotBandMask harmful; /* it is not what good cells do */
} SpotBatchOutcome;

SpotBatchOutcome spot_batch_outcome(const SpotBatch *batch, const SpotView *view, SpotState from,
                                    SpotPast past);

#endif
