/* The search for a test of a catalog's bands. */
#ifndef SPOT_MARCH_GENERATE_BAND_SEARCH_H
#define SPOT_MARCH_GENERATE_BAND_SEARCH_H

#include "march/catalog/bands.h"
#include "march/catalog/verdict.h"
#include "march/generate/complete.h"
#include "march/generate/generate.h"

typedef struct {
    const SpotCatalog *catalog;
    const SpotDefectBand *bands;
    size_t band_count;
    SpotRules rules;
    /* The search starts from it, and so reaches at least as much. */
    SpotKnown known;
    const SpotFaultSet *faults; /* to be detected too, in single bits; may be empty */
} SpotBandProblem;

/* Replaces the candidate by the shortest found on a small memory, and sets each band's level to the
 * best that was seen to be within reach. */
SPOT_CHECKED SpotStatus spot_band_search(const SpotBandProblem *problem, SpotWishes wishes,
                                         SpotVerdict *levels, SpotCandidate *candidate,
                                         SpotError *error);

/* Makes the candidate reach those levels in the real memory, where it can. */
void spot_band_repair(const SpotBandProblem *problem, SpotWishes wishes, const SpotVerdict *levels,
                      SpotCandidate *candidate);

/* Has the plain simulator check a sample of the verdicts. A disagreement fails. */
SPOT_CHECKED SpotStatus spot_band_confirm(const SpotBandProblem *problem, SpotWishes wishes,
                                          const SpotMarch *test, const SpotVerdict *by_band,
                                          SpotConfirmation *confirmation, SpotError *error);

#endif
