/* What is known of a cell before any defect is simulated, as tables. */
#ifndef SPOT_LIBRARY_INSPECTION_H
#define SPOT_LIBRARY_INSPECTION_H

#include "injector/campaign/prepare.h"
#include "report/table.h"

/* An overview, the ports, the nets, the transistors, the bench, and the good cell's margins. */
enum { SPOT_INSPECTION_TABLES = 6 };

SpotTable spot_inspection_table(const SpotPreparation *prepared, size_t number);

#endif
