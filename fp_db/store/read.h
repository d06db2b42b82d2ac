/* A catalog out of its tables, with every index and value checked. */
#ifndef SPOT_FP_DB_STORE_READ_H
#define SPOT_FP_DB_STORE_READ_H

#include "fp_db/store/schema.h"

/* Reads into an empty catalog, and notes anything out of range as damage. */
void spot_schema_read(SpotDb *db, SpotLoad what, SpotCatalog *catalog);

#endif
