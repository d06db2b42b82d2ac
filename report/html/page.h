/* report.html: one page with its style, script and pictures inside. */
#ifndef SPOT_REPORT_PAGE_H
#define SPOT_REPORT_PAGE_H

#include "fp_db/catalog/catalog.h"
#include "march/notation/library.h"

/* Appends the page. The catalog should have its recordings. `own_tests`, which may be NULL, are
 * judged beside the standard march tests. The same arguments give the same bytes. */
void spot_report_html(const SpotCatalog *catalog, const SpotMarchList *own_tests, SpotText *html);

/* Replaces the file whole or not at all. */
SPOT_CHECKED SpotStatus spot_report_write(const SpotCatalog *catalog,
                                          const SpotMarchList *own_tests, const char *path,
                                          SpotError *error);

#endif
