/* Waveforms as an SVG element, styled and parted into lines as in defect.h. */
#ifndef SPOT_REPORT_DRAW_PLOT_H
#define SPOT_REPORT_DRAW_PLOT_H

#include "fp_db/catalog/catalog.h"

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
