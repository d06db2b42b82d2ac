/* What the page shows of threshold mismatch. */
#ifndef SPOT_REPORT_HTML_SPREAD_SECTION_H
#define SPOT_REPORT_HTML_SPREAD_SECTION_H

#include "report/html/sections.h"

bool spot_page_has_spread(const SpotPage *page);

/* Within a lane's track: a whisker for each kind of onset, if the lane was sampled. */
void spot_page_whiskers(const SpotPage *page, const SpotMapLane *lane);

void spot_page_spread(const SpotPage *page);

#endif
