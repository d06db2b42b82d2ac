/* report.html: one page with its style, script and pictures inside. report/map finds the
 * bands and report/draw makes the SVG. All text goes through spot_xml, which escapes it.
 * tests/report/test_browser.sh and scripts/check-report try the page in Chromium. */
#ifndef SPOT_REPORT_PAGE_H
#define SPOT_REPORT_PAGE_H

#include "base/output.h"
#include "fp_db/catalog/catalog.h"
#include "march/notation/library.h"

/* Appends what the page says of march tests, if anything. It is most of a page's work and needs
 * no recordings, so it can be made beside them. `own_tests`, which may be NULL, are judged beside
 * the standard tests. */
void spot_report_march(const SpotCatalog *catalog, const SpotMarchList *own_tests, SpotText *march);

/* Appends the page, with that text in it. The catalog should have its recordings. The same
 * arguments give the same bytes. */
void spot_report_html(const SpotCatalog *catalog, const SpotText *march, SpotText *html);

extern const SpotOutputKind spot_report_output;

/* Replaces an earlier report, whole or not at all. */
SPOT_CHECKED SpotStatus spot_report_write(const SpotCatalog *catalog, const SpotText *march,
                                          const char *path, SpotError *error);

#endif
