/* Which of a catalog's defect bands the self-test catches. */
#ifndef SPOT_MARCH_BIST_BANDS_H
#define SPOT_MARCH_BIST_BANDS_H

#include "march/bist/sequence.h"
#include "march/catalog/bands.h"
#include "march/catalog/verdict.h"

/* Refuses a catalog without stored behaviour, and a cell that cannot run these cycles. */
SPOT_CHECKED SpotStatus spot_bist_check_catalog(const SpotBist *bist, const SpotCatalog *catalog,
                                                SpotError *error);

/* For each band of spot_catalog_bands, the worst case over members, places and initial contents.
 * `is_plain` runs every cycle, for the same verdicts at a far higher cost. The caller frees the
 * result. */
SpotVerdict *spot_bist_band_verdicts(const SpotBist *bist, const SpotCatalog *catalog,
                                     const SpotDefectBand *bands, size_t count, bool is_plain);

#endif
