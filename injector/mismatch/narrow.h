/* Whether the faults of narrow bands survive mismatch. */
#ifndef SPOT_INJECTOR_MISMATCH_NARROW_H
#define SPOT_INJECTOR_MISMATCH_NARROW_H

#include "injector/mismatch/onset.h"

/* Adds to the spread each range of the response that spans less than a factor of two, under the
 * name of its first fault, with the number of working samples in which that fault's witness has the
 * fault's outcome at some resistance. Each one counted was seen, so the count errs low if at all.
 */
SPOT_CHECKED SpotStatus spot_narrow_bands_count(const SpotSampler *sampler,
                                                const SpotCatalog *catalog,
                                                const SpotResponse *response,
                                                const SpotSampleOnset *samples, size_t count,
                                                SpotSpread *spread, SpotError *error);

#endif
