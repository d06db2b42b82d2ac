/* The steps of simulated annealing. */
#ifndef SPOT_MARCH_GENERATE_ANNEAL_H
#define SPOT_MARCH_GENERATE_ANNEAL_H

#include "march/generate/ledger.h"

/* Shortens a candidate that meets every goal, and leaves one that does. */
void spot_search_shorten(SpotMarchSearch *search, SpotCandidate *candidate);

/* Tries a random edit of the ledger's candidate, and says whether it was adopted. A rise in cost is
 * taken with probability exp(-rise / temperature). `proposal` is room to work in. */
bool spot_search_edit(SpotMarchSearch *search, SpotLedger *ledger, size_t max_length,
                      int64_t temperature, SpotCandidate *proposal);

/* Removes the cycle that is missed least, of those that there is work left to try. The candidate
 * must have two cycles or more. */
void spot_search_cut(SpotMarchSearch *search, SpotLedger *ledger, uint64_t last_work,
                     SpotCandidate *proposal);

#endif
