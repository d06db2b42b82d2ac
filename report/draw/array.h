/* The bench's four cells, their lines and their periphery, with a defect marked. */
#ifndef SPOT_REPORT_DRAW_ARRAY_H
#define SPOT_REPORT_DRAW_ARRAY_H

#include "fp_db/catalog/catalog.h"

void spot_sketch_array(const SpotCatalog *catalog, const SpotCatalogDefect *defect, SpotText *svg);

#endif
