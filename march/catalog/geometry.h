/* The organization of the whole memory that a catalog was characterized in. */
#ifndef SPOT_MARCH_CATALOG_GEOMETRY_H
#define SPOT_MARCH_CATALOG_GEOMETRY_H

#include "fp_db/catalog/macro.h"
#include "march/memory/memory.h"

/* Sets the memory's size, words, address order and scrambling from the map; rows and columns that
 * no address reaches are left out. Returns NULL, or a sentence on what a SpotMemory cannot express
 * and so has in the plain order. */
const char *spot_macro_geometry(const SpotMacro *macro, SpotMemory *memory);

#endif
