/* The last step of every command that makes a catalog. */
#ifndef SPOT_CLI_CATALOG_WRITE_H
#define SPOT_CLI_CATALOG_WRITE_H

#include "fp_db/store/store.h"

/* Saves the catalog, whose faults are up to date, and writes faults.csv beside it. `store` has the
 * right to write `folder`. */
SPOT_CHECKED SpotStatus spot_catalog_write(SpotStore *store, const char *folder,
                                           SpotCatalog *catalog, SpotError *error);

#endif
