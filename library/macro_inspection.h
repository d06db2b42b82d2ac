/* The tables with which `spotfp inspect` shows a whole memory. */
#ifndef SPOT_LIBRARY_MACRO_INSPECTION_H
#define SPOT_LIBRARY_MACRO_INSPECTION_H

#include "injector/campaign/prepare.h"
#include "report/table.h"

enum { SPOT_MACRO_INSPECTION_TABLES = 3 };

/* Its pins, its rows and its columns. */
SpotTable spot_macro_inspection_table(const SpotPreparation *prepared, size_t number);

#endif
