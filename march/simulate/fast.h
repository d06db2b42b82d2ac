/* The fast simulator. It gives the plain simulator's verdicts at a cost that does not depend on the
 * memory's size: placements that no test can tell apart are one *proxy*, and a proxy of a few cells
 * sees only the cycles that touch them. */
#ifndef SPOT_MARCH_SIMULATE_FAST_H
#define SPOT_MARCH_SIMULATE_FAST_H

#include "march/simulate/plain.h"

/* Checks the test as spot_march_check does, and gives one coverage a fault. */
SPOT_CHECKED SpotStatus spot_simulate(const SpotMarch *test, const SpotMemory *memory,
                                      const SpotFaultSet *faults, SpotCoverage *coverages,
                                      SpotError *error);

/* The proxies of a fault set, found once for many tests. It is never changed afterwards. */
typedef struct SpotSimulator SpotSimulator;

/* `traits` must cover every test that will be run; each guard and background adds proxies. The
 * faults must outlive the simulator. More proxies than it can hold are refused. */
SPOT_CHECKED SpotStatus spot_simulator_new(const SpotMemory *memory, const SpotFaultSet *faults,
                                           SpotTraits traits, SpotSimulator **simulator,
                                           SpotError *error);
void spot_simulator_free(SpotSimulator *simulator);

/* How far a test has got after some elements: the states of the proxies that are not yet caught for
 * certain. Caught proxies cost nothing more, so the later elements of a good test are cheap. */
typedef struct SpotProgress SpotProgress;

/* At power-up. The simulator must outlive it. */
SpotProgress *spot_progress_new(const SpotSimulator *simulator);
void spot_progress_free(SpotProgress *progress);

/* Applies elements, which must be valid (spot_element_is_valid). */
void spot_progress_run(SpotProgress *progress, const SpotMarchElement *elements, size_t count);

/* One coverage for each fault of the set. */
void spot_progress_coverage(const SpotProgress *progress, SpotCoverage *coverages);

/* A placement with the fault's worst verdict on this side, and the small memory that it is in.
 * False if the side has no placement. */
bool spot_progress_witness(const SpotProgress *progress, size_t fault, SpotSide side,
                           SpotMemory *memory, SpotPlacement *placement);

#endif
