/* The steps of a search for a short draft that meets a judge's goals. Each is repeatable: it
 * depends on the seed and on counts of work alone. */
#ifndef SPOT_MARCH_GENERATE_SEARCH_H
#define SPOT_MARCH_GENERATE_SEARCH_H

#include "march/generate/judge.h"

typedef struct {
    SpotMarchJudge *judge;
    const SpotRules *rules;
    SpotRandom random;
    double effort; /* scales every bound on the work of shortening; 1 is the default */
} SpotMarchSearch;

/* Appends elements, for one goal after another, until the draft meets them all from `first` on. A
 * goal for which none are found has its level lowered, and in the end is given up. */
void spot_search_complete(SpotMarchSearch *search, size_t first, SpotMarchDraft *draft);

/* Appends elements that meet one goal, if a brief look finds any. */
bool spot_search_meet(SpotMarchSearch *search, size_t goal, SpotMarchDraft *draft);

/* The steps below take a draft that meets every goal, and leave one that does. */

/* Lays the elements from cycle `first` on over earlier ones, on ports that those leave idle. */
void spot_search_embed(SpotMarchSearch *search, size_t first, SpotMarchDraft *draft);

/* Shortens by simulated annealing. */
void spot_search_shorten(SpotMarchSearch *search, SpotMarchDraft *draft);

/* Removes the cycles, dangling reads among them, that no goal needs. */
void spot_search_prune(SpotMarchSearch *search, SpotMarchDraft *draft);

/* Removes needless delays and reads beside other operations, joins elements where it can, and
 * prefers to begin with w0 and to ascend first. */
void spot_search_tidy(SpotMarchSearch *search, SpotMarchDraft *draft);

/* Completes, shortens, prunes and tidies a draft, which may be empty. */
void spot_search_whole(SpotMarchSearch *search, SpotMarchDraft *draft);

/* For each length n from 1 to below the draft's, sets shorter[n] to the draft of at most n cycles
 * that was found to meet the most groups. They start as {0}, and the caller frees them. */
void spot_search_trade_off(SpotMarchSearch *search, const SpotMarchDraft *draft,
                           SpotMarchDraft *shorter);

#endif
