/* A table as JSON: an array with an object for each row, whose keys are the headings. */
#ifndef SPOT_REPORT_JSON_H
#define SPOT_REPORT_JSON_H

#include "report/table.h"

/* The table is one made for CSV. A number becomes a number, yes and no become true and false, and
 * an empty cell becomes null. JSON has no infinity, so that is 1e999, which readers round to it.
 * Columns of names stay text, although a corner may be called 125. No line break ends it. */
void spot_table_json(const SpotTable *table, SpotText *text);
void spot_json_add_string(SpotText *text, const char *string);

#endif
