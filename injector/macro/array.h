/* The instances of the bit cell in a flattened memory, as rows and columns. */
#ifndef SPOT_INJECTOR_MACRO_ARRAY_H
#define SPOT_INJECTOR_MACRO_ARRAY_H

#include "injector/cell/cell.h"

/* A row shares its word lines, and a column its bit lines. Both are in the order in which the
 * netlist first has them. It borrows the circuit and the cell; free(firsts) releases it. */
typedef struct {
    const SpotCircuit *memory;
    const SpotCell *cell;
    size_t rows, columns;
    size_t *firsts; /* row by row: each cell's first element, which its others follow in order */
} SpotCellArray;

/* Takes the largest set of instances that hang together by their lines. Others, such as the loads
 * of a replica bit line, count as periphery. Bad input unless that set fills at least two rows and
 * two columns. */
SPOT_CHECKED SpotStatus spot_cell_array_find(const SpotCircuit *memory, const SpotCell *cell,
                                             SpotCellArray *array, SpotError *error);

/* The memory's node for a net of the cell in that place. */
size_t spot_cell_array_node(const SpotCellArray *array, size_t row, size_t column, size_t net);

#endif
