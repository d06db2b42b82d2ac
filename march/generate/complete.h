/* Makes a candidate meet its goals, by appending elements. */
#ifndef SPOT_MARCH_GENERATE_COMPLETE_H
#define SPOT_MARCH_GENERATE_COMPLETE_H

#include "march/generate/oracle.h"

/* Appends elements, for one goal after another, until the candidate meets them all from `first` on.
 * A goal for which none are found has its level lowered, and in the end is given up. */
void spot_search_complete(SpotMarchSearch *search, size_t first, SpotCandidate *candidate);

/* A candidate that keeps to the rules, and what it reaches on each group. */
typedef struct {
    SpotCandidate candidate;
    SpotVerdict *levels;
} SpotKnown;

/* The same for all goals, those that the oracle has yet to list included. There a group's level
 * falls with any of its goals'; but not below what is `known`, which is then appended, once.
 * `known` may be NULL. */
void spot_search_complete_all(SpotMarchSearch *search, const SpotKnown *known,
                              SpotCandidate *candidate);

/* Appends elements that meet one goal, if a brief look finds any. */
bool spot_search_meet(SpotMarchSearch *search, size_t goal, SpotCandidate *candidate);

#endif
