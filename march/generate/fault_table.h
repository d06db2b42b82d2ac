/* What the simulator says that primitives do under single operations, as a table: searches for
 * single-port tests then run a cycle in one look-up. */
#ifndef SPOT_MARCH_GENERATE_FAULT_TABLE_H
#define SPOT_MARCH_GENERATE_FAULT_TABLE_H

#include "march/generate/candidate.h"
#include "march/simulate/local.h"

/* free(moves) releases it. */
typedef struct {
    uint32_t *moves;
    uint32_t row_size;
} SpotFaultTable;

SpotFaultTable spot_fault_table_new(const SpotMarchFault *fault);

/* A code for each cycle of a single-port pass on the solid background. */
void spot_fault_table_encode(const SpotPass *pass, uint8_t *codes);

/* Runs an element from one content of a local proxy, in a memory of single bits. */
SpotVerdict spot_fault_table_run(const SpotFaultTable *table, const SpotLayout *layout,
                                 const SpotMarchElement *element, const uint8_t *codes,
                                 unsigned *content);

#endif
