/* What testing at some corners catches, lets through and throws away. */
#ifndef SPOT_MARCH_STRESS_SCORE_H
#define SPOT_MARCH_STRESS_SCORE_H

#include "march/stress/stress.h"

/* From what is certain to what may be. */
typedef struct {
    double low, high;
} SpotBounds;

/* All weights are shares of all defects. */
typedef struct {
    SpotDefectCoverage harmful;
    SpotBounds escapes;
    SpotBounds yield_loss; /* harmless defects that fail the test, at a test-only corner */
} SpotStressScore;

SpotStressScore spot_stress_score(const SpotStress *stress, SpotCornerSet tested);

/* Parts per million that have at least one such defect, if a part has `defects_per_part` on
 * average and they strike independently. It is the same among the parts that pass the test. */
double spot_parts_per_million(double share, double defects_per_part);

/* The corner at which the test is certain of the most harmful weight of a defect. A tie goes to the
 * one that may detect most, then to the one with most faults, then to the first. SIZE_MAX if the
 * defect is nowhere harmful. */
size_t spot_stress_best_corner(const SpotStress *stress, SpotCornerSet allowed, size_t defect);

#endif
