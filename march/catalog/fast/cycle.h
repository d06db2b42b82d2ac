/* One cycle on a site's cells, in every lane. */
#ifndef SPOT_MARCH_CATALOG_FAST_CYCLE_H
#define SPOT_MARCH_CATALOG_FAST_CYCLE_H

#include "march/catalog/fast/site.h"

/* What a bench port writes or expects. The value is SPOT_NONE if a read is not compared. */
typedef struct {
    size_t port;
    size_t row, word;
    SpotContents data;
} SpotSiteAccess;

/* A cycle without accesses is the retention hold if its depth is 0. */
typedef struct {
    size_t depth;
    SpotMoveKey rows_key;
    size_t rows[SPOT_ROW_KINDS];
    SpotSiteAccess accesses[SPOT_MAX_PORTS];
    size_t access_count;
    const SpotSiteAccess *write; /* one of the accesses, or NULL */
} SpotSiteCycle;

typedef struct {
    const SpotBandSite *site;
    SpotLaneValue *cells;
    SpotLaneFlags flags;
    const SpotSiteCycle *cycle;
    /* If this cycle completes a pair: the first one, and the cells before that. Else NULL. */
    const SpotSiteCycle *first;
    const SpotLaneValue *earlier;
} SpotSiteRun;

void spot_site_cycle_apply(SpotSiteRun *run);

#endif
