/* The bench's two rows and two columns of cells. Cells are numbered down each column, and users
 * know cell i as Ci+1:
 *
 *            column 0  column 1
 *     row 0     C1        C3
 *     row 1     C2        C4
 *
 * A set of cells is a byte with bit i for cell i. */
#ifndef SPOT_FP_DB_BENCH_CELL_H
#define SPOT_FP_DB_BENCH_CELL_H

#include "fp_db/value.h"

#include <assert.h>
#include <stddef.h>
#include <stdint.h>

static inline size_t spot_cell_at(size_t row, size_t column) {
    assert(row < 2 && column < 2);
    return row + 2 * column;
}

static inline size_t spot_cell_row(size_t cell) {
    assert(cell < SPOT_BENCH_CELLS);
    return cell % 2;
}

static inline size_t spot_cell_column(size_t cell) {
    assert(cell < SPOT_BENCH_CELLS);
    return cell / 2;
}

static inline uint8_t spot_cells_of_row(size_t row) {
    return (uint8_t)(1U << spot_cell_at(row, 0) | 1U << spot_cell_at(row, 1));
}

static inline uint8_t spot_cells_of_column(size_t column) {
    return (uint8_t)(1U << spot_cell_at(0, column) | 1U << spot_cell_at(1, column));
}

#endif
