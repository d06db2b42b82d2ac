/* The sites of shorts and stuck-open cells, for the fault judge. They run on a whole array, which
 * is slow, so results are remembered.
 *
 * A short is judged by its own two ports, the writes, and other ports' reads of the base word.
 * Leaving out other ports' guards can only miss a detection, and lets all pairs of ports share
 * their results. */
#ifndef SPOT_MARCH_GENERATE_WIDE_H
#define SPOT_MARCH_GENERATE_WIDE_H

#include "march/generate/judge.h"
#include "march/simulate/sites.h"

typedef struct SpotWideSites SpotWideSites;

/* The simulator must outlive it. */
SpotWideSites *spot_wide_new(const SpotSimulator *simulator);
void spot_wide_free(SpotWideSites *wide);

/* The state of the simulator's site at power-up, and after a pass. */
uint32_t spot_wide_start(SpotWideSites *wide, size_t site);
uint32_t spot_wide_step(SpotWideSites *wide, size_t site, uint32_t state, const SpotPass *pass,
                        SpotVerdict level, uint64_t *work);

#endif
