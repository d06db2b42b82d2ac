/* Short tests that each provoke a cell in one way, of which a further test is put together. */
#ifndef SPOT_MARCH_DIAGNOSE_PIECES_H
#define SPOT_MARCH_DIAGNOSE_PIECES_H

#include "march/catalog/fit.h"

typedef struct {
    SpotMarch *items;
    size_t count;
} SpotPieces;

/* Those that the memory and the catalog's cell can take. Each begins by writing every word. */
SpotPieces spot_pieces_list(const SpotCatalog *catalog, const SpotMemory *memory);
void spot_pieces_free(SpotPieces *pieces);

#endif
