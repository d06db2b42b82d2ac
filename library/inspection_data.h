/* The tables of `spotfp inspect` one at a time, for other tools. */
#ifndef SPOT_LIBRARY_INSPECTION_DATA_H
#define SPOT_LIBRARY_INSPECTION_DATA_H

#include "library/inspection.h"
#include "library/macro_inspection.h"

/* Those of inspection.h, then those of macro_inspection.h. */
#define SPOT_INSPECTION_NAMES "overview|ports|nets|transistors|figures|margins|pins|rows|columns"

/* The table of that number among the names. `with_numbers` adds columns with the plain numbers
 * behind text such as "139 mV". */
SpotTable spot_inspection_named_table(const SpotPreparation *prepared, size_t number,
                                      bool with_numbers);

#endif
