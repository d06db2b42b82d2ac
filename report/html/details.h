/* What a band opens to show. */
#ifndef SPOT_REPORT_HTML_DETAILS_H
#define SPOT_REPORT_HTML_DETAILS_H

#include "report/html/sections.h"

/* What opens below a band, as JSON in a script element. */
void spot_page_details(const SpotPage *page);

#endif
