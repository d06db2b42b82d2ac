/* The proxies of shorts and stuck-open cells, for the fault oracle. They run on a whole array,
 * which is slow, so results are remembered.
 *
 * A short is scored by its own two ports, the writes, and other ports' reads of the base word.
 * Leaving out other ports' guards can only miss a detection, and lets all pairs of ports share
 * their results. */
#ifndef SPOT_MARCH_GENERATE_WIDE_H
#define SPOT_MARCH_GENERATE_WIDE_H

#include "march/generate/oracle.h"
#include "march/simulate/proxies.h"

typedef struct SpotWideProxies SpotWideProxies;

/* The simulator must outlive it. */
SpotWideProxies *spot_wide_new(const SpotSimulator *simulator);
void spot_wide_free(SpotWideProxies *wide);

/* The state of the simulator's proxy at power-up, and after a pass. */
uint32_t spot_wide_start(SpotWideProxies *wide, size_t proxy);
uint32_t spot_wide_step(SpotWideProxies *wide, size_t proxy, uint32_t state, const SpotPass *pass,
                        SpotVerdict level, uint64_t *work);

#endif
