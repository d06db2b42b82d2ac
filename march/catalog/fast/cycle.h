/* One cycle on a proxy's cells, in every band. */
#ifndef SPOT_MARCH_CATALOG_FAST_CYCLE_H
#define SPOT_MARCH_CATALOG_FAST_CYCLE_H

#include "march/catalog/fast/proxy.h"

/* A port's last read. Its place is 0 where the data does not depend on it. */
typedef struct {
    uint8_t known; /* 0, or 1 + what it expected */
    uint8_t background;
    uint16_t row, word;
} SpotLastRead;

/* What all bands of a run have in common, as far as the block needs it. It has no padding. */
typedef struct {
    SpotRecent recent;
    SpotLastRead reads[SPOT_MAX_PORTS];
    uint32_t element_cycles; /* of the last element, for each word; 0 after a delay */
    uint16_t descended;
    uint16_t is_away; /* the last cycle did not visit the defect's rows */
} SpotRunPast;

/* What the reads have shown so far. Outside `live`, the rest means nothing. */
typedef struct {
    SpotBandMask live; /* not detected for certain */
    SpotBandMask possible, unresolved;
    SpotRunPast past;
} SpotBatchFlags;

/* What a bench port writes or expects. The value is SPOT_NONE if a read is not compared. */
typedef struct {
    size_t port;
    size_t row, word;
    SpotContents data;
    size_t read; /* its number, for a witness */
} SpotProxyAccess;

/* A cycle without accesses is the retention hold if its depth is 0. */
typedef struct {
    size_t depth;
    SpotPast hold;          /* its length */
    const SpotAxisCut *cut; /* NULL, or the gap whose lost words it stands for too */
    bool fills_cut;         /* they would all repeat it, back to back */
    SpotMoveKey rows_key;
    size_t rows[SPOT_ROW_KINDS];
    SpotProxyAccess accesses[SPOT_MAX_PORTS];
    size_t access_count;
    const SpotProxyAccess *write; /* one of the accesses, or NULL */
} SpotProxyCycle;

typedef struct {
    const SpotBandProxy *proxy;
    SpotBatchValue *cells;
    SpotBatchFlags flags;
    const SpotProxyCycle *cycle;
    /* If this cycle completes a pair: the first one, and the cells before that. Else NULL. */
    const SpotProxyCycle *first;
    const SpotBatchValue *earlier;
    SpotBandMask levels[SPOT_MAX_HIDDEN]; /* gathers those that the cycle's views leave */
    SpotBandMask decided;                 /* the bands in which some view has done so */
} SpotProxyRun;

void spot_proxy_cycle_apply(SpotProxyRun *run);

#endif
