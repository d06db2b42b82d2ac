/* Samples a catalog's responses on several cores, and stores their spreads. */
#ifndef SPOT_INJECTOR_MISMATCH_H
#define SPOT_INJECTOR_MISMATCH_H

#include "injector/campaign/stages.h"

typedef struct {
    SpotMismatchMethod method;
    size_t sample_count;
    const char *defects, *corners; /* lists, as in filter.h */
    bool joins; /* it only takes the spreads of shares, and so needs no compiled model */
    SpotPool pool;
    size_t sampled; /* how many responses have a new spread */
} SpotMismatchRun;

/* Whether the spread is of this method and size; and whether it also has no unresolved sample. */
bool spot_mismatch_gives(const SpotMismatchRun *run, const SpotSpread *spread);
bool spot_mismatch_is_done(const SpotMismatchRun *run, const SpotSpread *spread);

/* Indices of a catalog's responses. Start from {0}. */
typedef struct {
    size_t *items;
    size_t count;
} SpotResponseList;

/* The responses that the run names, the largest first, so that cores and shares end together. None,
 * or one that cannot be sampled, is bad input. Free the list whatever the status. */
SPOT_CHECKED SpotStatus spot_mismatch_list(const SpotMismatchRun *run, const SpotCatalog *catalog,
                                           SpotResponseList *list, SpotError *error);
void spot_response_list_free(SpotResponseList *list);

/* Gives each listed response a spread of this method and size, unless it has one without unresolved
 * samples. The catalog, which must be loaded whole, is saved as the work goes on, and after a
 * failure; after success the caller saves it. One that cannot be sampled is bad input. */
SPOT_CHECKED SpotStatus spot_mismatch_run(SpotMismatchRun *run, SpotCatalog *catalog,
                                          SpotStore *store, SpotError *error);

#endif
