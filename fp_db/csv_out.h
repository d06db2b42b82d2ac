/* Writing CSV that a spreadsheet opens safely. */
#ifndef SPOT_FP_DB_CSV_OUT_H
#define SPOT_FP_DB_CSV_OUT_H

#include "base/text.h"

/* Appends one row and its "\n". A field is quoted only where it must be. One that a spreadsheet
 * would take for a formula gets a leading apostrophe. */
void spot_csv_add_row(SpotText *csv, const char *const *fields, size_t count);

#endif
