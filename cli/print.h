/* Results on standard output, and messages on standard error. */
#ifndef SPOT_CLI_PRINT_H
#define SPOT_CLI_PRINT_H

#include "report/table.h"

/* From now on, a table made for CSV is printed as JSON. So no command need know of JSON. */
void spot_print_data_as_json(void);

/* Prints the table and frees it. `title` may be NULL, and CSV has none. */
void spot_print_table(SpotTable table, const char *title, SpotFormat format, FILE *out);

/* Prints each line to standard error, after "spotfp: " and `label`. Accepts NULL. */
void spot_print_lines(const char *label, const char *lines);

#endif
