/* Divides a fail map among as few independent defects as explain it. */
#ifndef SPOT_MARCH_DIAGNOSE_SITES_H
#define SPOT_MARCH_DIAGNOSE_SITES_H

#include "march/diagnose/explainer.h"

/* With more lines and loose cells than this, the search is a local one. */
enum { SPOT_MOST_THOROUGH_PARTS = 8 };

/* free(items) releases it. */
typedef struct {
    SpotSite *items; /* those with the most failures first */
    size_t count;
} SpotSites;

/* One defect for the whole map, if one will do. Else one for each line, pair of lines, pair of
 * neighbouring cells or cell. */
SpotSites spot_sites_find(SpotExplainer *explainer, const SpotMemory *memory,
                          const SpotWatcher *watcher);

#endif
