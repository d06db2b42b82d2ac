/* What a catalog's answers rest on, in words. */
#ifndef SPOT_FP_DB_BENCH_TEXT_H
#define SPOT_FP_DB_BENCH_TEXT_H

#include "fp_db/catalog/catalog.h"

/* Full sentences that name the bench, a line each, with a warning if its pulse is one that no
 * memory has. The caller frees them. */
char *spot_catalog_bench_text(const SpotCatalog *catalog);

#endif
