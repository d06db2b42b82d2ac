/* A catalog's defect, in one band of resistance, under a random test. */
#ifndef SPOT_MARCH_RANDOM_DEFECT_H
#define SPOT_MARCH_RANDOM_DEFECT_H

#include "march/catalog/bands.h"
#include "march/random/forecast.h"
#include "march/random/vectors.h"

/* Adds the band's members to a forecast, whose memory must have passed spot_catalog_check_memory.
 * The chains run the stored behaviour itself, so the faults of one defect mask each other.
 *
 * `vectors` starts as {0}, and keeps what the bands of one defect share under one test. */
SPOT_CHECKED SpotStatus spot_band_forecast(const SpotCatalog *catalog, const SpotDefectBand *band,
                                           SpotVectors *vectors, SpotForecast *forecast,
                                           SpotError *error);

#endif
