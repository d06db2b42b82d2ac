/* From a test as it is written to the test as it runs, and the memory that it runs on unless a user
 * says otherwise. */
#ifndef SPOT_MARCH_CATALOG_APPLY_H
#define SPOT_MARCH_CATALOG_APPLY_H

#include "march/catalog/fit.h"

enum { SPOT_DEFAULT_SIDE = 64 };

/* `side` by `side`, with the ports of a characterized catalog. For an imported one, or for NULL, it
 * has at least two read-write ports, and at least `ports`. With the default side, a catalog of a
 * whole memory gives its own shape. */
SpotMemory spot_default_memory(const SpotCatalog *catalog, uint32_t side, size_t ports);

/* Repeats a single-port test through each of these ports (1 << port each) in turn. A test of
 * several ports names its own, and is left as it is. */
void spot_march_apply_ports(SpotMarch *test, const SpotMemory *memory, uint32_t ports);

/* Moves a single-port test to the default port, and returns the default memory for it. `catalog`
 * may be NULL. */
SpotMemory spot_march_apply_defaults(SpotMarch *test, const SpotCatalog *catalog);

/* Repeats the test on each of these backgrounds (1 << SpotBackground each) in turn. */
void spot_march_apply_backgrounds(SpotMarch *test, unsigned backgrounds);

#endif
