/* Makes a candidate meet its goals, by appending elements. */
#ifndef SPOT_MARCH_GENERATE_COMPLETE_H
#define SPOT_MARCH_GENERATE_COMPLETE_H

#include "march/generate/oracle.h"

/* Appends elements, for one goal after another, until the candidate meets them all from `first` on.
 * A goal for which none are found has its level lowered, and in the end is given up. */
void spot_search_complete(SpotMarchSearch *search, size_t first, SpotCandidate *candidate);

/* Appends elements that meet one goal, if a brief look finds any. */
bool spot_search_meet(SpotMarchSearch *search, size_t goal, SpotCandidate *candidate);

#endif
