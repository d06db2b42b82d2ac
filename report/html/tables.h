/* The page's tables. */
#ifndef SPOT_REPORT_HTML_TABLES_H
#define SPOT_REPORT_HTML_TABLES_H

#include "report/html/sections.h"

/* Adds the table, and frees it. */
void spot_page_table(const SpotPage *page, SpotTable table, const char *style);

void spot_page_paper(const SpotPage *page);
void spot_page_conditions(const SpotPage *page);

#endif
