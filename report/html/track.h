/* A defect's bands on the resistance axis. */
#ifndef SPOT_REPORT_HTML_TRACK_H
#define SPOT_REPORT_HTML_TRACK_H

#include "report/html/sections.h"

/* A lane's bands and what is unknown about it, on the axis. Only the map's own bands have ids. */
void spot_page_lane_track(const SpotPage *page, const SpotMapLane *lane, bool with_ids);

/* The key to the bands' colours. */
void spot_page_legend(const SpotPage *page);

#endif
