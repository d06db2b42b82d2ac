/* The memory that a characterized cell makes, and the tests that its ports can apply. */
#ifndef SPOT_MARCH_CATALOG_FIT_H
#define SPOT_MARCH_CATALOG_FIT_H

#include "fp_db/catalog/catalog.h"
#include "march/memory/walk.h"

/* A bit-oriented, unscrambled memory with the catalog's ports, in their order. An imported catalog
 * does not record them, and gets as many read-write ports as its faults need, and at least two. */
SpotMemory spot_catalog_memory(const SpotCatalog *catalog, uint32_t rows, uint32_t columns);

/* Refuses a memory with other ports than the catalog's, or with no room for a defect between two
 * rows or two columns. */
SPOT_CHECKED SpotStatus spot_catalog_check_memory(const SpotCatalog *catalog,
                                                  const SpotMemory *memory, SpotError *error);

/* False for a cycle with a combination of ports that the good cell does not survive. */
bool spot_catalog_allows_cycle(const SpotCatalog *catalog, const SpotMemory *memory,
                               const SpotMarchCycle *cycle);

/* All of the above and spot_march_check. The message points at the operation. */
SPOT_CHECKED SpotStatus spot_catalog_check_test(const SpotCatalog *catalog, const SpotMarch *test,
                                                const SpotMemory *memory, SpotError *error);

#endif
