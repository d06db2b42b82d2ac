/* Recognizing a column by its heading. */
#ifndef SPOT_FP_DB_CSV_HEADING_H
#define SPOT_FP_DB_CSV_HEADING_H

#include "fp_db/csv_in/csv_in.h"

/* Whether the heading names the column. *scale is then that of the heading's unit: 1 without one,
 * and 0 for one that is unknown or ambiguous. */
bool spot_heading_names(const SpotCsvColumn *column, const char *heading, double *scale);

/* Whether a heading says "ohm" in some way. */
bool spot_heading_has_unit(const char *heading);

/* How a title or a remark speaks of a multiple of the ohm: not at all, perhaps only in passing
 * ("up to 10 kΩ"), or by itself ("all in kΩ"). */
typedef enum { SPOT_UNIT_ABSENT, SPOT_UNIT_IN_PASSING, SPOT_UNIT_ALONE } SpotUnitMention;

SpotUnitMention spot_unit_mention(const char *text);

#endif
