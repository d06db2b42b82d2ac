/* Small random changes to a candidate. */
#ifndef SPOT_MARCH_GENERATE_EDITS_H
#define SPOT_MARCH_GENERATE_EDITS_H

#include "march/generate/candidate.h"

/* Makes one edit, mostly on these ports (1 << port each). It may change the length. After false the
 * candidate breaks the rules or is unchanged, and should be dropped. The candidate must not be
 * empty. */
bool spot_candidate_edit(SpotCandidate *candidate, const SpotRules *rules, uint32_t ports,
                         SpotRandom *random);

#endif
