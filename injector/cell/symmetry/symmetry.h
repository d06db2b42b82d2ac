/* Exact symmetries of a cell: renamings of its nodes that give the same circuit, with the same
 * models, sizes and parasitics. Each function returns the image of every net, which the caller
 * frees, or NULL if there is no such symmetry. */
#ifndef SPOT_INJECTOR_SYMMETRY_H
#define SPOT_INJECTOR_SYMMETRY_H

#include "injector/cell/cell.h"

/* Exchanges the two sides, and leaves every port itself. */
size_t *spot_cell_mirror(const SpotCell *cell);

/* Exchanges two ports of equal abilities, and leaves the sides and the other ports themselves. */
size_t *spot_cell_exchange(const SpotCell *cell, size_t port, size_t other);

#endif
