/* Edits that take a candidate which meets every goal, and leave a simpler one that does. */
#ifndef SPOT_MARCH_GENERATE_COMPACT_H
#define SPOT_MARCH_GENERATE_COMPACT_H

#include "march/generate/oracle.h"

/* Lays the elements from cycle `first` on over earlier ones, on ports that those leave idle. */
void spot_search_embed(SpotMarchSearch *search, size_t first, SpotCandidate *candidate);

/* Removes the cycles, dangling reads among them, that no goal needs. */
void spot_search_prune(SpotMarchSearch *search, SpotCandidate *candidate);

/* Removes needless delays and reads beside other operations, joins elements where it can, and
 * prefers to begin with w0 and to ascend first. */
void spot_search_tidy(SpotMarchSearch *search, SpotCandidate *candidate);

/* Replaces each delay by further elements, where those take less time. */
void spot_search_spare_delays(SpotMarchSearch *search, SpotCandidate *candidate);

/* Completes, shortens, prunes and tidies a candidate, which may be empty. */
void spot_search_whole(SpotMarchSearch *search, SpotCandidate *candidate);

#endif
