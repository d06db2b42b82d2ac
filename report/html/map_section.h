/* The fault map, and its corners side by side. */
#ifndef SPOT_REPORT_HTML_MAP_SECTION_H
#define SPOT_REPORT_HTML_MAP_SECTION_H

#include "report/html/sections.h"

/* They act on the whole page, and stay hidden without the script that makes them work. */
void spot_page_filters(const SpotPage *page);

void spot_page_map(const SpotPage *page);
void spot_page_corners(const SpotPage *page);

/* Opens a lane's row with its label, and leaves the row open. */
void spot_page_open_row(const SpotPage *page, const SpotMapLane *lane, bool in_map);

/* Ends a row with a list of ranges, separated by commas. */
void spot_page_close_row(const SpotPage *page, const SpotText *ranges);

#endif
