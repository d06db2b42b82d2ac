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
    size_t open_quote_line; /* where a quote opens that never closes; or 0 */
} SpotGrid;

/* Stops after `max_rows`. A delimiter between < and > splits nothing, quoted or not. */
SpotGrid spot_grid_parse(const char *text, char delimiter, size_t max_rows);
void spot_grid_free(SpotGrid *grid);

#endif
