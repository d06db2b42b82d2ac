/* What a spread's samples say of all cells, with 95% confidence intervals. */
#ifndef SPOT_REPORT_MISMATCH_STATISTICS_H
#define SPOT_REPORT_MISMATCH_STATISTICS_H

#include "fp_db/catalog/catalog.h"

typedef struct {
    double value, low, high;
} SpotEstimate;

/* A percentile of the onset's resistance among the working samples: the least that this share of
 * them does not exceed. Its interval is a pair of samples, so it assumes no distribution. A sample
 * without a fault ranks beyond the far end. NAN stands for such a sample, and for an end of the
 * interval that there are too few samples for. */
SpotEstimate spot_spread_percentile(const SpotCatalog *catalog, const SpotResponse *response,
                                    SpotOnsetKind kind, double share);

/* Wilson's interval; NAN if `total` is 0. */
SpotEstimate spot_share_estimate(size_t count, size_t total);

/* The working samples that have no fault of that kind at any resistance. */
size_t spot_spread_faultless(const SpotSpread *spread, SpotOnsetKind kind);

/* The largest ratio, less 1, between an onset from the tables and ngspice's; INFINITY where ngspice
 * finds none, and NAN without a check. */
double spot_spread_deviation(const SpotSpread *spread);

#endif
