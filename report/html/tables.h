/* The page's tables. */
#ifndef SPOT_REPORT_HTML_TABLES_H
#define SPOT_REPORT_HTML_TABLES_H

#include "march/stress/score.h"
#include "report/html/sections.h"

/* Adds the table, and frees it. The filters act on its columns defect, defects, corner and model.
 * `marks` is NULL, or has more attributes for each row below the headings; they are freed too. */
void spot_page_table(const SpotPage *page, SpotTable table, const char *style, SpotText *marks);

/* The same under a title, which folds it; a long table starts folded. */
void spot_page_folded(const SpotPage *page, const char *id, const char *title, SpotTable table,
                      const char *style);

/* Appends one lane's part of a row's shares, from which filter.js works them out under a filter.
 * `more` is a yield loss, or else 1 where the lane is missed and 1 where it is faulty. */
void spot_page_add_part(SpotText *mark, size_t lane, const SpotDefectCoverage *part,
                        SpotBounds more);

void spot_page_conditions(const SpotPage *page);

#endif
