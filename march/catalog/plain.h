/* The plain simulator for stored behaviour: every cycle on a whole array. It is the reference for
 * the fast one, and its cost grows steeply with the memory and with each ⇕. Tests must have passed
 * spot_catalog_check_test. */
#ifndef SPOT_MARCH_CATALOG_PLAIN_H
#define SPOT_MARCH_CATALOG_PLAIN_H

#include "march/catalog/instance.h"
#include "march/catalog/verdict.h"

/* The worst case over the directions of ⇕ elements and the contents of start.h. */
SpotVerdict spot_instance_verdict(const SpotInstance *instance, const SpotMarch *test,
                                  const SpotMemory *memory);

/* The same, and over every member and place. */
SpotVerdict spot_band_plain_verdict(const SpotCatalog *catalog, const SpotDefectBand *band,
                                    const SpotMarch *test, const SpotMemory *memory);

#endif
