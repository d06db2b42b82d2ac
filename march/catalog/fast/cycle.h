/* One cycle on a proxy's cells, in every band. */
#ifndef SPOT_MARCH_CATALOG_FAST_CYCLE_H
#define SPOT_MARCH_CATALOG_FAST_CYCLE_H

#include "march/catalog/fast/proxy.h"

/* What the reads have shown so far. Outside `live`, the rest means nothing. */
typedef struct {
    SpotBandMask live; /* not detected for certain */
    SpotBandMask possible, unresolved;
} SpotBatchFlags;

/* What a bench port writes or expects. The value is SPOT_NONE if a read is not compared. */
typedef struct {
    size_t port;
    size_t row, word;
    SpotContents data;
} SpotProxyAccess;

/* A cycle without accesses is the retention hold if its depth is 0. */
typedef struct {
    size_t depth;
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
} SpotProxyRun;

void spot_proxy_cycle_apply(SpotProxyRun *run);

#endif
