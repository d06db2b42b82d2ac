/* What a catalog keeps of the whole memory that was its bench. The circuit is in each corner. */
#ifndef SPOT_FP_DB_MACRO_H
#define SPOT_FP_DB_MACRO_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A row or a column of cells. A cell's address is the sum of its row's and its column's. */
typedef struct {
    bool reached; /* by some address; the rest is 0 otherwise */
    uint32_t address;
    uint32_t bit;  /* of the word; for a column */
    bool inverted; /* the column's cells hold the complement of the pins' data */
} SpotMacroLine;

/* {0} stands for the generic bench. Rows and columns are in the netlist's order. */
typedef struct {
    char *name;
    double period_seconds;
    size_t word_bits;
    SpotMacroLine *rows;
    size_t row_count;
    SpotMacroLine *columns;
    size_t column_count;
    /* Those of the bench's cells; the first of each is the victim's. */
    size_t bench_rows[2];
    size_t bench_columns[2];
    bool parks; /* a port opens a row even when it is idle, so it is then given this address */
    uint32_t park_address;
} SpotMacro;

/* Leaves {0}. */
void spot_macro_free(SpotMacro *macro);

/* Whether the bench's cells lie within the array, and the period is a time. */
bool spot_macro_is_sound(const SpotMacro *macro);

/* Whether they have one period, map and victim. */
bool spot_macro_equal(const SpotMacro *one, const SpotMacro *other);

const SpotMacroLine *spot_macro_bench_column(const SpotMacro *macro, size_t column);

/* The address of the bench's cell in that row and column. */
uint32_t spot_macro_bench_address(const SpotMacro *macro, size_t row, size_t column);

#endif
