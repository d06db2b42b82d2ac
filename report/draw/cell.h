/* The cell's transistors, with a defect marked. */
#ifndef SPOT_REPORT_DRAW_CELL_H
#define SPOT_REPORT_DRAW_CELL_H

#include "fp_db/catalog/catalog.h"

/* False, with nothing added, if the cell does not have both of the defect's ends. */
bool spot_sketch_cell(const SpotCatalog *catalog, const SpotCatalogDefect *defect, SpotText *svg);

#endif
