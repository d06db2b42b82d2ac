/* Which address and data bit reach which row and column, found by simulating the pins. From 32
 * rows on, each address bit is tried alone, and the other addresses only if a sample of 16 does not
 * follow from those. */
#ifndef SPOT_INJECTOR_MACRO_MAP_H
#define SPOT_INJECTOR_MACRO_MAP_H

#include "injector/bench/bench.h"
#include "injector/macro/skeleton.h"

/* `bench` is on the skeleton, and `macro` is the bench's, with room for its rows and columns. This
 * fills them in, and gives the pins of the pinout and the skeleton the cell's numbers for their
 * ports. SPOT_BAD_INPUT says what was seen in a memory that does not work. */
SPOT_CHECKED SpotStatus spot_macro_map(const SpotBench *bench, SpotSolver *solver,
                                       const SpotCellArray *array, SpotSkeleton *skeleton,
                                       SpotPinout *pinout, SpotMacro *macro, SpotError *error);

#endif
