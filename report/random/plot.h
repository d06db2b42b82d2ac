/* Quality against length. Length is logarithmic, and quality is spaced by its nines. */
#ifndef SPOT_REPORT_RANDOM_PLOT_H
#define SPOT_REPORT_RANDOM_PLOT_H

#include "march/random/assessment.h"

/* Appends an SVG document of quality against length, for the hardest entries. */
void spot_random_plot(const SpotAssessment *assessment, SpotText *svg);

#endif
