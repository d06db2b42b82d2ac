/* The logarithmic resistance axis that the page's charts share. */
#ifndef SPOT_REPORT_AXIS_H
#define SPOT_REPORT_AXIS_H

#include "report/map/map.h"

/* In percent of the axis. */
typedef struct {
    double left;
    double width;
} SpotExtent;

#define SPOT_NARROWEST_PERCENT 0.6

/* Where to draw spans, which are in order and do not overlap. A narrow one is widened to
 * SPOT_NARROWEST_PERCENT, and its neighbours make just enough room. The caller frees the list. */
SpotExtent *spot_axis_place(SpotOhmScale scale, const SpotMapSpan *spans, size_t count);

/* A row with the axis' labels, between two column headings. */
void spot_axis_row(SpotOhmScale scale, const char *left, const char *right, SpotText *html);

/* The CSS rule that draws a line at each decade. */
void spot_axis_grid(SpotOhmScale scale, SpotText *css);

#endif
