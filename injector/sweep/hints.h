/* What earlier experiments of a unit of work, the siblings, tell the next. */
#ifndef SPOT_INJECTOR_HINTS_H
#define SPOT_INJECTOR_HINTS_H

#include "fp_db/behaviour/ohm_scale.h"
#include "injector/sweep/sample.h"

/* Start from {0}. */
typedef struct {
    unsigned short votes[SPOT_MAX_POINTS]; /* for a boundary just below this point */
    SpotTrail *trails;
    size_t trail_count;
} SpotSweepHints;

/* Takes over the trail's samples. */
void spot_hints_add(SpotSweepHints *hints, SpotTrail trail);
void spot_hints_free(SpotSweepHints *hints);

/* A point strictly between the two, beside the boundary that most siblings have there; or 0. */
int spot_hints_boundary(const SpotSweepHints *hints, int low, int high);

typedef struct {
    bool exists;
    int boundary; /* a point strictly inside and beside a boundary of an equivalent; 0 if none has
                     one */
} SpotEquivalent;

/* An equivalent is a sibling that has the same features at both points, apart from their signs and
 * order. The points must not be neighbours. */
SpotEquivalent spot_hints_equivalent(const SpotSweepHints *hints, const SpotSample *low,
                                     const SpotSample *high);

#endif
