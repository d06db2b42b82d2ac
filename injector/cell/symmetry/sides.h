/* Which side is the true one. Private to injector/cell. */
#ifndef SPOT_INJECTOR_SIDES_H
#define SPOT_INJECTOR_SIDES_H

#include "injector/cell/cell.h"

/* The true side is the one that leaves the fewest single-ended write lines inverted, then the
 * fewest read lines. Failing that, any electrical difference decides, and only then the names. */
bool spot_cell_prefers_other_side(const SpotCell *cell);

void spot_cell_swap_sides(SpotCell *cell);

#endif
