/* A table of text, printed in aligned columns or as CSV. */
#ifndef SPOT_REPORT_TABLE_H
#define SPOT_REPORT_TABLE_H

#include "base/text.h"

#include <stdio.h>

typedef enum { SPOT_FORMAT_TABLE, SPOT_FORMAT_CSV } SpotFormat;

/* The first `columns` cells are the header. */
typedef struct {
    size_t columns;
    char **cells;
    size_t cell_count;
} SpotTable;

/* `header` holds the column names, separated by commas. */
SpotTable spot_table_new(const char *header);

/* Adds the next cell; rows fill from left to right. */
void spot_table_add(SpotTable *table, const char *format, ...) SPOT_PRINTF(2, 3);

void spot_table_print(const SpotTable *table, SpotFormat format, FILE *out);
void spot_table_free(SpotTable *table);

#endif
