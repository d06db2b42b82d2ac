/* One pass of Newton's method in all lanes: the table solver's inner loop. newton.c is compiled
 * once for each instruction set, and all give the same bits. */
#ifndef SPOT_INJECTOR_NEWTON_H
#define SPOT_INJECTOR_NEWTON_H

#include "injector/table/equations.h"
#include "injector/table/kernel/lanes.h"

/* The caller has set the driven nodes' volts[0]. */
typedef void SpotNewtonPass(const SpotEquations *equations, SpotLanes *lanes);

SpotNewtonPass spot_newton_portable;
SpotNewtonPass spot_newton_avx2;
SpotNewtonPass spot_newton_avx512;

#endif
