/* Confirms a screen of one experiment in the solver that decides, with few of its runs. */
#ifndef SPOT_INJECTOR_CONFIRM_H
#define SPOT_INJECTOR_CONFIRM_H

#include "injector/sweep/search.h"

typedef struct {
    int point; /* the screen's boundary is just above it, */
    int shift; /* and the true one this many points higher */
} SpotBoundaryShift;

/* What the earlier confirmations of a unit of work have shown. Start from {0}. */
typedef struct {
    SpotBoundaryShift *shifts;
    size_t shift_count;
    SpotTrail audits;   /* the screen's samples that the deciding solver has reproduced */
    size_t checked;     /* experiments that the deciding solver has run */
    size_t disagreeing; /* those of them in which it had to take over */
} SpotConfirmations;

void spot_confirmations_free(SpotConfirmations *confirmations);

/* Fills in the result's bands and counts its probes. Each boundary lies between two neighbouring
 * points that `search` has probed. `harmless` is the end at which the defect does nothing. After a
 * failure, free the bands. */
SPOT_CHECKED SpotStatus spot_search_confirm(const SpotSearch *search, const SpotTrail *screen,
                                            int harmless, SpotConfirmations *earlier,
                                            SpotResult *result, SpotError *error);

#endif
