/* Files of fault primitives: plain lists, and tables with a column of them. */
#ifndef SPOT_FP_DB_PRIMITIVE_TABLE_H
#define SPOT_FP_DB_PRIMITIVE_TABLE_H

#include "fp_db/csv_in/csv_in.h"
#include "fp_db/primitive_list.h"

/* Appends the primitives of each line, or of each row of a table such as faults.csv. `name` is for
 * messages and may be NULL. A text without primitives is refused. */
SPOT_CHECKED SpotStatus spot_primitive_list_parse(const char *name, const char *text,
                                                  SpotPrimitiveList *list, SpotError *error);

/* Whether the row has a primitive anywhere, or what may be a mistyped one in column `fp`. */
bool spot_row_may_hold_primitive(const SpotCsvRow *row, size_t fp);

/* Appends the primitives in the row's column `fp`, labelled by its column `model` and on its
 * `ports`. Refuses a "?" that the label shows to have been an arrow. */
SPOT_CHECKED SpotStatus spot_primitive_row_parse(const SpotCsv *csv, const SpotCsvRow *row,
                                                 size_t fp, size_t model, size_t ports,
                                                 SpotPrimitiveList *list, SpotError *error);

#endif
