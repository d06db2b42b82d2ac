/* A flattened memory as a corner's network, with the bench's four cells left for the bench. */
#ifndef SPOT_INJECTOR_MACRO_SKELETON_H
#define SPOT_INJECTOR_MACRO_SKELETON_H

#include "fp_db/catalog/catalog.h"
#include "injector/macro/array.h"
#include "injector/macro/pinout.h"

typedef struct {
    /* Its initial voltages are a power-up: every cell holds 0, and the rest is arbitrary. */
    SpotCatalogCorner corner;
    SpotNodeIndex *node_of; /* by the circuit's node; 0 for those that it lacks */
} SpotSkeleton;

/* `corner` has the cell. Unless the memory is wanted `whole`, only the bench's rows and columns
 * have cells. Every other row and column has one that stands for the load of them all, so that the
 * size follows rows plus columns. */
SpotSkeleton spot_skeleton_new(const SpotCellArray *array, const SpotPinout *pinout,
                               const SpotMacro *macro, const SpotCatalogCorner *corner, bool whole);
void spot_skeleton_free(SpotSkeleton *skeleton);

#endif
