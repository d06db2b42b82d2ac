/* Suspects as a person wants them: a defect, a range of resistance and a place, with a weight. */
#ifndef SPOT_MARCH_DIAGNOSE_CANDIDATES_H
#define SPOT_MARCH_DIAGNOSE_CANDIDATES_H

#include "march/diagnose/suspects.h"

/* A line that the defect does not have, or that the log does not show. */
#define SPOT_ANY_LINE UINT32_MAX

typedef struct {
    const SpotResponse *response;
    int first, last;  /* scale points */
    SpotPlace place;  /* of the bench's C1 */
    SpotPlace other;  /* the second row or column of a defect between two */
    uint32_t members; /* a bit for each of the first 32 of spot_members_list that fits */
    uint8_t guesses;  /* the fewest of any band */
    bool needs_cut;
    double weight; /* its likelihood, halved for each guess */
} SpotCandidate;

/* free(items) releases it. */
typedef struct {
    SpotCandidate *items; /* those that need no cut first, and then by falling weight */
    size_t count;
    bool suggests_cut; /* a cut log is foreseen with fewer guesses than a whole one */
} SpotCandidates;

/* There are none unless some suspect foresees a failure: a defect that leaves every read undecided
 * allows any log, and explains none. `weights` has the likelihood of each of the simulator's bands.
 */
SpotCandidates spot_candidates_of(const SpotSuspects *suspects, const SpotArraySide *sides,
                                  const double *weights);

#endif
