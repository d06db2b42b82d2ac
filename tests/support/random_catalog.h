/* Catalogs of random content that keep every promise of catalog.h, for tests of the store. */
#ifndef SPOT_TESTS_RANDOM_CATALOG_H
#define SPOT_TESTS_RANDOM_CATALOG_H

#include "fp_db/catalog/catalog.h"

/* The same seed gives the same catalog. It is finished, with at least two defects, and with at
 * most `results` results in each response. */
SpotCatalog test_random_catalog(uint64_t seed, size_t results);

/* Checks every field. */
void test_check_same_catalog(const SpotCatalog *actual, const SpotCatalog *expected);

/* The same, with real numbers rounded to `digits`. */
void test_check_close_catalog(const SpotCatalog *actual, const SpotCatalog *expected, int digits);

/* Saves to a folder, and ends the test if that fails. */
void test_catalog_save(const SpotCatalog *catalog, const char *folder);

#endif
