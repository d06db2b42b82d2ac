/* Tables for documents. Whatever a cell holds stays text. */
#ifndef SPOT_REPORT_MARKUP_H
#define SPOT_REPORT_MARKUP_H

#include "report/table.h"

/* `title` may be NULL. */
void spot_table_markdown(const SpotTable *table, const char *title, SpotText *text);

/* A longtable, which needs only the package of that name. */
void spot_table_latex(const SpotTable *table, const char *title, SpotText *text);

#endif
