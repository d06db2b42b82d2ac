/* The ranges of resistance in which a defect is one faulty state machine. */
#ifndef SPOT_MARCH_CATALOG_BANDS_H
#define SPOT_MARCH_CATALOG_BANDS_H

#include "fp_db/machine.h"

/* Scale points `first` to `last`, inclusive, over which no experiment's outcome changes. */
typedef struct {
    const SpotResponse *response;
    int first, last;
    bool is_faulty; /* some experiment goes wrong, is unresolved or has not been simulated */
} SpotDefectBand;

/* All of a response's bands in order, the harmless ones too. The caller frees the list. */
SpotDefectBand *spot_response_bands(const SpotCatalog *catalog, const SpotResponse *response,
                                    size_t *count);

/* The faulty bands of the listed defects and corners (as in filter.h; NULL for all), in the
 * catalog's order. An imported catalog has none. The caller frees the list. */
SpotDefectBand *spot_catalog_bands(const SpotCatalog *catalog, const char *defects,
                                   const char *corners, size_t *count);

#endif
