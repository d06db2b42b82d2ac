/* A mismatch run in shares. A share is a catalog of some of the responses, with their spreads. */
#ifndef SPOT_INJECTOR_MISMATCH_SHARES_H
#define SPOT_INJECTOR_MISMATCH_SHARES_H

#include "injector/mismatch/mismatch.h"

/* Cuts the catalog down to share `shard` (from 1) of the run's responses, and adds the spreads that
 * `folder` already has for them. A folder with any other catalog is bad input. */
SPOT_CHECKED SpotStatus spot_mismatch_begin_share(const SpotMismatchRun *run, size_t shard,
                                                  size_t shard_count, const char *folder,
                                                  SpotCatalog *catalog, SpotError *error);

/* Refuses a share of another catalog than `whole`. Free `share` whatever the status. */
SPOT_CHECKED SpotStatus spot_mismatch_load_share(const char *folder, const SpotCatalog *whole,
                                                 SpotCatalog *share, SpotError *error);

/* Gives the catalog the run's spreads from the shares in `folders`. Unless every response then has
 * one, it is bad input, and the message says what is missing. */
SPOT_CHECKED SpotStatus spot_mismatch_join(const SpotMismatchRun *run, const char *const *folders,
                                           size_t count, SpotCatalog *catalog, SpotError *error);

#endif
