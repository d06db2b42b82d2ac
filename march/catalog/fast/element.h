/* Walks a march element over a proxy's rows and columns. */
#ifndef SPOT_MARCH_CATALOG_FAST_ELEMENT_H
#define SPOT_MARCH_CATALOG_FAST_ELEMENT_H

#include "march/catalog/fast/cycle.h"

/* A hold, of a length that the past gives. */
void spot_band_proxy_hold(const SpotBandProxy *proxy, SpotPast past, SpotBatchValue *cells,
                          SpotBatchFlags *flags);

/* Runs the element until no band is live. `scratch` has room for twice the proxy's cells. */
void spot_band_proxy_run(const SpotBandProxy *proxy, const SpotMemory *memory,
                         const SpotMarchElement *element, bool descending, SpotContents before,
                         SpotBatchValue *cells, SpotBatchValue *scratch, SpotBatchFlags *flags);

#endif
