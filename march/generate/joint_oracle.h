/* An oracle that lists a fault oracle's goals only as candidates turn out to miss them, alone or
 * together with those of an oracle that widens by itself. That one's groups come first. */
#ifndef SPOT_MARCH_GENERATE_JOINT_ORACLE_H
#define SPOT_MARCH_GENERATE_JOINT_ORACLE_H

#include "march/generate/oracle.h"

/* `widening` may be NULL, and must have no goals yet. Both must outlive the result. */
SpotOracle *spot_joint_oracle_new(SpotOracle *widening, SpotOracle *faults);
void spot_joint_oracle_free(SpotOracle *oracle);

/* While it samples, widening looks at a share of the faults' goals, another each time. It may then
 * pass a candidate that misses some. */
void spot_joint_oracle_sample(SpotOracle *oracle, bool samples);

#endif
