/* Where a defect lies, as an SVG element styled by report/html/drawing.css. A line of the text is a
 * part that other pictures are likely to have too, so that a page can store it once. */
#ifndef SPOT_REPORT_DRAW_DEFECT_H
#define SPOT_REPORT_DRAW_DEFECT_H

#include "fp_db/catalog/catalog.h"

/* The cell's transistors if the defect is inside the cell, and else the four cells with their
 * lines. The defect is marked. */
void spot_draw_defect(const SpotCatalog *catalog, const SpotCatalogDefect *defect, SpotText *svg);

#endif
