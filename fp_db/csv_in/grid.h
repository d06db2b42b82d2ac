/* CSV text as rows of cells, for one guess at the delimiter. */
#ifndef SPOT_FP_DB_CSV_GRID_H
#define SPOT_FP_DB_CSV_GRID_H

#include "base/text.h"

/* Cells are trimmed, and the last one is not empty. */
typedef struct {
    size_t line;
    char **cells;
    size_t count;
} SpotGridRow;

typedef struct {
    SpotGridRow *rows; /* none is blank */
    size_t count;
    const char *rest; /* the text that has not been parsed, which follows line `last_line` */
    size_t last_line;
} SpotGrid;

/* Stops after `max_rows`. A delimiter between < and > splits nothing, quoted or not. */
SpotGrid spot_grid_parse(const char *text, char delimiter, size_t max_rows);

/* Replaces the rows with the next ones of the same text. */
void spot_grid_advance(SpotGrid *grid, char delimiter, size_t max_rows);
void spot_grid_free(SpotGrid *grid);

/* The line of the first quote that never closes, or that takes cells or rows of a table of `width`
 * columns for one cell's text; 0 if there is none. */
size_t spot_grid_stray_quote(const char *text, char delimiter, size_t width);

#endif
