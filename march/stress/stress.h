/* One test's verdicts at all corners, side by side. A defect is *harmful* at a resistance where it
 * causes a fault at some corner of use. Corners of different process are different chips, so harm
 * and detection are both worked out within a process, and all processes weigh the same. */
#ifndef SPOT_MARCH_STRESS_H
#define SPOT_MARCH_STRESS_H

#include "march/catalog/likelihood.h"

/* A bit for each of the catalog's corners. */
typedef uint64_t SpotCornerSet;
enum { SPOT_MAX_STRESS_CORNERS = 64 };

static inline SpotCornerSet spot_corner_set(size_t corner) {
    assert(corner < SPOT_MAX_STRESS_CORNERS);
    return (SpotCornerSet)1 << corner;
}

/* A range of one defect in one process, with a fault at some corner and no change of verdict. */
typedef struct {
    size_t defect;
    SpotCornerSet process; /* its corners */
    int first, last;       /* scale points */
    double weight;         /* its share of all defects, the harmless ones included */
    bool is_harmful;
    SpotCornerSet faulty;                      /* where it causes a fault, or may */
    SpotCornerSet reached[SPOT_VERDICT_COUNT]; /* where the test has that verdict or a better one */
} SpotStressRange;

/* Borrows the catalog. */
typedef struct {
    const SpotCatalog *catalog;
    SpotCornerSet corners; /* all that were characterized */
    SpotCornerSet of_use;
    size_t process_count;    /* those with a corner of use */
    SpotStressRange *ranges; /* by defect, process and resistance; free() releases them */
    size_t range_count;
} SpotStress;

/* Refuses an imported catalog, and one with too many corners or none of use. */
SPOT_CHECKED SpotStatus spot_stress_check(const SpotCatalog *catalog, SpotError *error);

/* For a catalog that has passed the check, and its verdicts at every corner on the listed defects
 * (NULL for all). Where a defect was not simulated at a corner, the verdict there is unresolved,
 * and no harm is known. */
SpotStress spot_stress_new(const SpotCatalog *catalog, const char *defects,
                           const SpotVerdicts *verdicts, const SpotLikelihoods *likelihoods);

/* The same for March C- through each port of the default memory, with the default likelihoods: the
 * measure of corners where the user names no test. False, with no ranges, if the catalog fails the
 * check or its ports cannot apply that test. */
bool spot_stress_usual(const SpotCatalog *catalog, SpotStress *stress);

/* The characterized corners that a list, as in filter.h, names. */
SpotCornerSet spot_stress_corners_named(const SpotStress *stress, const char *list);

/* A view with only the ranges of the defect at *at, which it moves past them. */
SpotStress spot_stress_next_defect(const SpotStress *stress, size_t *at);

/* The best verdict among the corners at which the test is applied. */
SpotVerdict spot_stress_verdict(const SpotStressRange *range, SpotCornerSet tested);

#endif
