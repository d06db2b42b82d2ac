/* The corners to test at. */
#ifndef SPOT_MARCH_STRESS_RECOMMEND_H
#define SPOT_MARCH_STRESS_RECOMMEND_H

#include "march/stress/stress.h"

/* The smallest set of the allowed corners that detects, and may detect, every harmful range with a
 * weight that all of them together do. Of several, the one that loses least yield, and then the one
 * of the earliest corners. It is never empty; `allowed` must not be. */
SpotCornerSet spot_stress_recommend(const SpotStress *stress, SpotCornerSet allowed);

#endif
