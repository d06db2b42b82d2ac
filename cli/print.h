/* Results on standard output, and messages on standard error. */
#ifndef SPOT_CLI_PRINT_H
#define SPOT_CLI_PRINT_H

#include "report/table.h"

/* From now on, a table made for CSV is printed as JSON. So no command need know of JSON. */
void spot_print_data_as_json(void);

/* Prints the table and frees it. `title` may be NULL, and CSV has none. */
void spot_print_table(SpotTable table, const char *title, SpotFormat format, FILE *out);

/* A table of data that is too long to hold whole. Start from {0}. */
typedef struct {
    bool is_begun, has_rows;
} SpotDataParts;

/* Prints its next rows, which come under the same headings each time, and frees them. */
void spot_print_data_part(SpotDataParts *parts, SpotTable rows, bool is_last, FILE *out);

/* Prints each line to standard error, after "spotfp: " and `label`. Accepts NULL. */
void spot_print_lines(const char *label, const char *lines);

#endif
