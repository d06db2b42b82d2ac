/* The defects that an extracted cell's parasitics point to. */
#ifndef SPOT_INJECTOR_LAYOUT_H
#define SPOT_INJECTOR_LAYOUT_H

#include "injector/defects/defect.h"

/* A bridge for each pair of nets with a capacitance between them, and an open for each set of
 * terminals that a wiring resistor cuts off, which is that defect's `wire`. Both figures grow with
 * a wire's length over its spacing or width, as its critical area does, and so serve as
 * likelihoods. These add up to 1, of which each kind that is present has an equal share. */
SpotDefects spot_layout_defects(const SpotCell *cell);

#endif
