/* report.html: one page with its style, script and pictures inside. */
#ifndef SPOT_REPORT_PAGE_H
#define SPOT_REPORT_PAGE_H

#include "fp_db/catalog/catalog.h"

/* Appends the page. It depends on nothing but the catalog, which should have its recordings. */
void spot_report_html(const SpotCatalog *catalog, SpotText *html);

/* Replaces the file whole or not at all. */
SPOT_CHECKED SpotStatus spot_report_write(const SpotCatalog *catalog, const char *path,
                                          SpotError *error);

#endif
