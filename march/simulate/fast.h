/* The fast simulator. It gives the plain simulator's verdicts at a cost that does not depend on the
 * memory's size, by running proxies only. The cost grows with guards, with the square of the word
 * width on word backgrounds and, for shorts and SOF, with the length of a scrambling pattern. Both
 * simulators follow the set of reachable states, rather than each combination of ⇕ directions. */
#ifndef SPOT_MARCH_SIMULATE_FAST_H
#define SPOT_MARCH_SIMULATE_FAST_H

#include "base/watcher.h"
#include "march/simulate/plain.h"
#include "march/simulate/proxies.h"

/* Checks the test as spot_march_check does, and gives one coverage a fault. In words of more than
 * SPOT_MAX_WORD_BITS, a short or a stuck-open cell is judged by the test's head alone. */
SPOT_CHECKED SpotStatus spot_simulate(const SpotMarch *test, const SpotMemory *memory,
                                      const SpotFaultSet *faults, SpotCoverage *coverages,
                                      const SpotWatcher *watcher, SpotError *error);

/* The coverage of one of the simulator's faults. For each SpotSide, `worst` gets the first proxy
 * that has its verdict, or NULL if the side has none. */
SpotCoverage spot_simulator_cover(const SpotSimulator *simulator, size_t fault,
                                  const SpotMarch *test, const SpotFaultProxy *worst[2]);

#endif
