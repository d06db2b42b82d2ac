/* Which side is the true one. Private to injector/cell. */
#ifndef SPOT_INJECTOR_SIDES_H
#define SPOT_INJECTOR_SIDES_H

#include "injector/cell/cell.h"

/* A single-ended write line is taken to carry true data. Without one, no circuit shows which state
 * the memory calls 1, so names such as bl and blb decide. Failing those the side is *guessed: the
 * one that leaves the fewest read lines inverted, or by any other electrical difference. */
bool spot_cell_prefers_other_side(const SpotCell *cell, bool *guessed);

void spot_cell_swap_sides(SpotCell *cell);

#endif
