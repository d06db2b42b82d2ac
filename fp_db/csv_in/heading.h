/* Recognizing a column by its heading. */
#ifndef SPOT_FP_DB_CSV_HEADING_H
#define SPOT_FP_DB_CSV_HEADING_H

#include "fp_db/csv_in/csv_in.h"

/* Whether the heading names the column. *scale is then that of the heading's unit: 1 without one,
 * and 0 for one that is unknown or ambiguous. */
bool spot_heading_names(const SpotCsvColumn *column, const char *heading, double *scale);

#endif
