/* Small random changes to a draft. */
#ifndef SPOT_MARCH_GENERATE_EDITS_H
#define SPOT_MARCH_GENERATE_EDITS_H

#include "march/generate/draft.h"

/* Makes one edit, mostly on these ports (1 << port each). It may change the length. After false the
 * draft breaks the rules or is unchanged, and should be dropped. The draft must not be empty. */
bool spot_march_draft_edit(SpotMarchDraft *draft, const SpotRules *rules, uint32_t ports,
                           SpotRandom *random);

#endif
