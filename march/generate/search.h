/* The steps of a search for a short candidate that meets an oracle's goals. Each is repeatable: it
 * depends on the seed and on counts of work alone. */
#ifndef SPOT_MARCH_GENERATE_SEARCH_H
#define SPOT_MARCH_GENERATE_SEARCH_H

#include "march/generate/oracle.h"

typedef struct {
    SpotOracle *oracle;
    const SpotRules *rules;
    SpotRandom random;
    double effort; /* scales every bound on the work of shortening; 1 is the default */
} SpotMarchSearch;

/* Appends elements, for one goal after another, until the candidate meets them all from `first` on.
 * A goal for which none are found has its level lowered, and in the end is given up. */
void spot_search_complete(SpotMarchSearch *search, size_t first, SpotCandidate *candidate);

/* Appends elements that meet one goal, if a brief look finds any. */
bool spot_search_meet(SpotMarchSearch *search, size_t goal, SpotCandidate *candidate);

/* The steps below take a candidate that meets every goal, and leave one that does. */

/* Lays the elements from cycle `first` on over earlier ones, on ports that those leave idle. */
void spot_search_embed(SpotMarchSearch *search, size_t first, SpotCandidate *candidate);

/* Shortens by simulated annealing. */
void spot_search_shorten(SpotMarchSearch *search, SpotCandidate *candidate);

/* Removes the cycles, dangling reads among them, that no goal needs. */
void spot_search_prune(SpotMarchSearch *search, SpotCandidate *candidate);

/* Removes needless delays and reads beside other operations, joins elements where it can, and
 * prefers to begin with w0 and to ascend first. */
void spot_search_tidy(SpotMarchSearch *search, SpotCandidate *candidate);

/* Completes, shortens, prunes and tidies a candidate, which may be empty. */
void spot_search_whole(SpotMarchSearch *search, SpotCandidate *candidate);

/* For each length n from 1 to below the candidate's, sets shorter[n] to the candidate of at most n
 * cycles that was found to meet the most groups. They start as {0}, and the caller frees them. */
void spot_search_trade_off(SpotMarchSearch *search, const SpotCandidate *candidate,
                           SpotCandidate *shorter);

#endif
