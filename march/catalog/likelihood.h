/* How likely each defect and resistance is, and the defect coverage that follows. */
#ifndef SPOT_MARCH_CATALOG_LIKELIHOOD_H
#define SPOT_MARCH_CATALOG_LIKELIHOOD_H

#include "march/catalog/verdict.h"

/* A weight, spread evenly over the logarithm of the resistance. A direct connection counts as one
 * scale point, and so does no connection, unless that is a full open. */
typedef struct {
    char *defect;
    double weight;
    double min_ohms, max_ohms;
    bool is_open;
} SpotLikelihood;

/* An open's likelihood that reaches to infinity gives the full open as much as this many decades of
 * resistance: a contact that is missing is a case of its own, and not the last point of a scale. */
enum { SPOT_FULL_OPEN_DECADES = 1 };

typedef struct {
    SpotOhmScale scale;
    SpotLikelihood *items;
    size_t count;
} SpotLikelihoods;

/* Each defect weighs its listed likelihood, or else as much as it has members, over the whole
 * sweep. In an imported catalog all weigh the same, from 1 Ω to 100 GΩ. */
SpotLikelihoods spot_likelihoods_default(const SpotCatalog *catalog);

/* Reads columns defect, likelihood and, optionally, r_min_ohm and r_max_ohm. A group's weight is
 * shared among its parts by their members, and a defect that the file leaves out weighs nothing.
 * Rows that name a kind (open, short or bridge) are a histogram of resistance for that kind's
 * defects. Appends a line to `notes` for each kind of thing left out. Free the result whatever the
 * status. */
SPOT_CHECKED SpotStatus spot_likelihoods_read(const char *path, const SpotCatalog *catalog,
                                              SpotLikelihoods *likelihoods, SpotText *notes,
                                              SpotError *error);
void spot_likelihoods_free(SpotLikelihoods *likelihoods);

/* The weight of the ranges with each verdict, and of them all. Corners count alike. */
typedef struct {
    double weights[SPOT_VERDICT_COUNT];
    double total;
} SpotDefectCoverage;

SpotDefectCoverage spot_defect_coverage(const SpotLikelihoods *likelihoods,
                                        const SpotRangeVerdict *ranges, size_t count);

#endif
