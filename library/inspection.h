/* What is known of a cell before any defect is simulated, as tables. */
#ifndef SPOT_LIBRARY_INSPECTION_H
#define SPOT_LIBRARY_INSPECTION_H

#include "injector/campaign/prepare.h"
#include "report/table.h"

/* Those of every cell, and then those of a whole memory. */
#define SPOT_INSPECTION_NAMES "overview|ports|nets|transistors|figures|margins|pins|rows|columns"
enum { SPOT_INSPECTION_TABLES = 6, SPOT_MACRO_INSPECTION_TABLES = 3 };

/* The table of that number among the names. `with_numbers` adds columns with the plain numbers
 * behind text such as "139 mV". */
SpotTable spot_inspection_table(const SpotPreparation *prepared, size_t number, bool with_numbers);

/* One of the last three, counted from 0. */
SpotTable spot_macro_inspection_table(const SpotPreparation *prepared, size_t number);

#endif
