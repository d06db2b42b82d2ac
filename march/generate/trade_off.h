/* The best candidate of each length. */
#ifndef SPOT_MARCH_GENERATE_TRADE_OFF_H
#define SPOT_MARCH_GENERATE_TRADE_OFF_H

#include "march/generate/oracle.h"

/* For each length n from 1 to below the candidate's, sets shorter[n] to the candidate of at most n
 * cycles that was found to meet the most groups. They start as {0}, and the caller frees them. */
void spot_search_trade_off(SpotMarchSearch *search, const SpotCandidate *candidate,
                           SpotCandidate *shorter);

#endif
