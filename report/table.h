/* A table of text, printed in aligned columns or as CSV. */
#ifndef SPOT_REPORT_TABLE_H
#define SPOT_REPORT_TABLE_H

#include "base/text.h"

#include <stdio.h>

typedef enum {
    SPOT_FORMAT_TABLE,
    SPOT_FORMAT_CSV, /* data for other tools, which may also be spelt as JSON */
    SPOT_FORMAT_MARKDOWN,
    SPOT_FORMAT_LATEX
} SpotFormat;

/* The first `columns` cells are the header. */
typedef struct {
    size_t columns;
    char **cells;
    size_t cell_count;
    struct obstack *store; /* has the cells' text; NULL before the first */
} SpotTable;

/* `header` holds the column names, separated by commas. */
SpotTable spot_table_new(const char *header);

/* Those below the header. */
static inline size_t spot_table_rows(const SpotTable *table) {
    return table->columns > 0 ? table->cell_count / table->columns - 1 : 0;
}

/* Adds the next cell; rows fill from left to right. */
void spot_table_add(SpotTable *table, const char *format, ...) SPOT_PRINTF(2, 3);

/* Adds several numbers, from a format such as "%zu,%.1f" whose commas part the cells. */
void spot_table_add_numbers(SpotTable *table, const char *format, ...) SPOT_PRINTF(2, 3);

/* "47/48 (97.9%)". Rounded down, so that only the whole reads 100%. */
void spot_table_add_fraction(SpotTable *table, size_t part, size_t whole);

/* Adds the next cells, from strings; none may be NULL. */
#define SPOT_TABLE_PUT(table, ...) spot_table_put(table, (const char *const[]){__VA_ARGS__, NULL})
void spot_table_put(SpotTable *table, const char *const *cells);

/* Adds the next cell from a string, which it frees. */
void spot_table_take(SpotTable *table, char *cell);

/* Puts the columns of `more`, which has as many rows, to the right of the table's, and frees it. */
void spot_table_widen(SpotTable *table, SpotTable more);

/* Of each column's widest cell. The caller frees them. */
size_t *spot_table_widths(const SpotTable *table);

/* Appends aligned columns, or CSV. */
void spot_table_text(const SpotTable *table, bool is_csv, SpotText *text);
void spot_table_free(SpotTable *table);

#endif
