/* The tables in which format 1 held its circuits and defects as text. */
#ifndef SPOT_FP_DB_STORE_FORMAT1_H
#define SPOT_FP_DB_STORE_FORMAT1_H

#include "fp_db/catalog/catalog.h"
#include "fp_db/store/db.h"

/* Reads the defects, the corners and the responses, and fills in the versions. Text that gives no
 * sound network is damage. */
void spot_format1_read(SpotDb *db, SpotCatalog *catalog);

#endif
