/* Pictures as SVG elements, styled by report/html/drawing.css. A line of the text is a part that
 * other pictures are likely to share, so that a page can store it once. */
#ifndef SPOT_REPORT_DRAW_H
#define SPOT_REPORT_DRAW_H

#include "fp_db/catalog/catalog.h"

/* The cell's transistors if the defect is inside the cell, and else the four cells with their
 * lines. The defect is marked. */
void spot_draw_defect(const SpotCatalog *catalog, const SpotCatalogDefect *defect, SpotText *svg);

/* One experiment, side by side without and with a defect. */
typedef struct {
    const SpotPorts *ports;
    double vdd_volts;
    const SpotWaves *waves[2]; /* good, then faulty */
    const char *faulty_title;
    bool stand_alone; /* a whole file, with its style sheet */
} SpotPlot;

void spot_draw_waves(const SpotPlot *plot, SpotText *svg);

#endif
