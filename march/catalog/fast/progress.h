/* The fast simulator for stored behaviour, element by element: the runs of one proxy that a test
 * has not detected yet. There are several while initial contents or directions still matter. */
#ifndef SPOT_MARCH_CATALOG_FAST_PROGRESS_H
#define SPOT_MARCH_CATALOG_FAST_PROGRESS_H

#include "march/catalog/fast/element.h"
#include "march/memory/verdict.h"

/* Start from {0}. The functions that set one reuse its room. */
typedef struct {
    SpotBandProxy proxy;
    SpotContents contents; /* what a good memory holds by now */
    SpotBatchFlags *runs;
    SpotBatchValue *cells; /* the proxy's, for each run in turn */
    size_t run_count, run_capacity, cell_capacity;
} SpotBandProgress;

void spot_band_progress_free(SpotBandProgress *progress);

/* Sets it to power-up, with these bands of the proxy. */
void spot_band_progress_start(SpotBandProgress *progress, SpotBandProxy proxy, SpotBandMask bands);

/* Sets `to`, which is not `from`, to `from` followed by the element. That must be valid
 * (spot_element_is_valid, spot_catalog_allows_cycle). */
void spot_band_progress_step(const SpotBandProgress *from, const SpotMarchElement *element,
                             SpotBandProgress *to);
SpotBandProgress spot_band_progress_copy(const SpotBandProgress *from);

/* The bands whose verdict is below the level. */
SpotBandMask spot_band_progress_below(const SpotBandProgress *progress, SpotVerdict level);

/* Equal hashes mean, almost surely, that every continuation treats the two alike. */
uint64_t spot_band_progress_hash(const SpotBandProgress *progress);

#endif
