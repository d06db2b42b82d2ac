#include "report/table.h"

#include "fp_db/csv_out.h"

#include <assert.h>
#include <obstack.h>
#include <stdlib.h>
#include <string.h>

static void *obstack_chunk_alloc(size_t bytes) {
    return spot_realloc(NULL, bytes, 1);
}

static void obstack_chunk_free(void *chunk) {
    free(chunk);
}

static void put(SpotTable *table, const char *cell) {
    if (!table->store) {
        table->store = spot_alloc(1, sizeof *table->store);
        obstack_init(table->store);
    }
    size_t size = strlen(cell) + 1;
    char *copy = obstack_alloc(table->store, (int)size);
    assert(copy);
    memcpy(copy, cell, size);
    SPOT_PUSH(table->cells, table->cell_count, copy);
}

static void put_list(SpotTable *table, char *list) {
    while (list) {
        put(table, strsep(&list, ","));
    }
}

SpotTable spot_table_new(const char *header) {
    SpotTable table = {0};
    SPOT_AUTO_FREE char *names = spot_strdup(header);
    put_list(&table, names);
    table.columns = table.cell_count;
    return table;
}

void spot_table_add_numbers(SpotTable *table, const char *format, ...) {
    SPOT_AUTO(spot_text_free) SpotText text = {0};
    va_list arguments;
    va_start(arguments, format);
    spot_text_vprintf(&text, format, arguments);
    va_end(arguments);
    put_list(table, text.data);
}

void spot_table_add(SpotTable *table, const char *format, ...) {
    SpotText text = {0};
    va_list arguments;
    va_start(arguments, format);
    spot_text_vprintf(&text, format, arguments);
    va_end(arguments);
    spot_table_take(table, spot_text_take(&text));
}

void spot_table_add_fraction(SpotTable *table, size_t part, size_t whole) {
    size_t permille = whole ? 1000 * part / whole : 0;
    spot_table_add(table, "%zu/%zu (%zu.%zu%%)", part, whole, permille / 10, permille % 10);
}

void spot_table_put(SpotTable *table, const char *const *cells) {
    for (; *cells; cells++) {
        put(table, *cells);
    }
}

void spot_table_take(SpotTable *table, char *cell) {
    put(table, cell);
    free(cell);
}

void spot_table_widen(SpotTable *table, SpotTable more) {
    size_t rows = table->cell_count / table->columns;
    assert(more.cell_count == rows * more.columns);
    SpotTable wide = {.columns = table->columns + more.columns};
    for (size_t i = 0; i < rows * wide.columns; i++) {
        size_t row = i / wide.columns;
        size_t column = i % wide.columns;
        put(&wide, column < table->columns
                       ? table->cells[row * table->columns + column]
                       : more.cells[row * more.columns + column - table->columns]);
    }
    spot_table_free(table);
    spot_table_free(&more);
    *table = wide;
}

size_t *spot_table_widths(const SpotTable *table) {
    size_t *widths = spot_alloc(table->columns, sizeof *widths);
    for (size_t i = 0; i < table->cell_count; i++) {
        size_t width = spot_utf8_width(table->cells[i]);
        if (width > widths[i % table->columns]) {
            widths[i % table->columns] = width;
        }
    }
    return widths;
}

static void add_aligned(const SpotTable *table, SpotText *text) {
    SPOT_AUTO_FREE size_t *widths = spot_table_widths(table);
    size_t padding = 0;
    for (size_t i = 0; i < table->cell_count; i++) {
        if (table->cells[i][0] != '\0') {
            spot_text_printf(text, "%*s%s", (int)padding, "", table->cells[i]);
            padding = 0;
        }
        padding += widths[i % table->columns] - spot_utf8_width(table->cells[i]) + 2;
        if ((i + 1) % table->columns == 0) {
            spot_text_add(text, "\n");
            padding = 0;
        }
    }
}

void spot_table_text(const SpotTable *table, bool is_csv, SpotText *text) {
    assert(table->columns > 0 && table->cell_count % table->columns == 0);
    for (size_t i = 0; is_csv && i < table->cell_count; i += table->columns) {
        spot_csv_add_row(text, (const char *const *)table->cells + i, table->columns);
    }
    if (!is_csv) {
        add_aligned(table, text);
    }
}

void spot_table_free(SpotTable *table) {
    if (table->store) {
        obstack_free(table->store, NULL);
    }
    free(table->store);
    free(table->cells);
    *table = (SpotTable){0};
}
