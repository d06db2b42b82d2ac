/* Samples a catalog's studies on several cores, and stores their spreads. */
#ifndef SPOT_INJECTOR_MISMATCH_H
#define SPOT_INJECTOR_MISMATCH_H

#include "injector/campaign/stages.h"

typedef struct {
    SpotMismatchMethod method;
    size_t sample_count;
    const char *defects, *corners; /* lists, as in filter.h */
    SpotPool pool;
    SpotWatcher watcher;
    size_t sampled; /* how many studies have a new spread */
} SpotMismatchRun;

/* Gives each listed study a spread of this method and size, unless it has one without unresolved
 * samples. The catalog, which must be loaded whole, is saved as the work goes on, and after a
 * failure; after success the caller saves it. One that cannot be sampled is bad input. */
SPOT_CHECKED SpotStatus spot_mismatch_run(SpotMismatchRun *run, SpotCatalog *catalog,
                                          SpotStore *store, SpotError *error);

#endif
