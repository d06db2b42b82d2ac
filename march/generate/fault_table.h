/* What the simulator says that primitives do under single operations, as a table: searches for
 * single-port tests then run a cycle in one look-up. */
#ifndef SPOT_MARCH_GENERATE_FAULT_TABLE_H
#define SPOT_MARCH_GENERATE_FAULT_TABLE_H

#include "march/generate/candidate.h"
#include "march/simulate/proxies.h"

/* A *content* numbers the values of a fault's cells, of which only the victim can be "?". It is
 * below 24. */
static inline unsigned spot_content_number(const SpotCellStates *states) {
    const uint8_t *cells = states->cells;
    return cells[0] + 3U * (cells[1] + 2U * cells[2] + 4U * cells[3]);
}

static inline SpotCellStates spot_content_cells(unsigned content) {
    unsigned others = content / 3;
    return (SpotCellStates){
        {(uint8_t)(content % 3), others & 1U, (others >> 1U) & 1U, (others >> 2U) & 1U}, 0};
}

/* free(moves) releases it. */
typedef struct {
    uint32_t *moves;
    uint32_t row_size;
} SpotFaultTable;

SpotFaultTable spot_fault_table_new(const SpotMarchFault *fault);

/* A code for each cycle of a single-port pass on the solid background. */
void spot_fault_table_encode(const SpotPass *pass, uint8_t *codes);

/* As spot_local_run, in a memory of single bits. */
SpotVerdict spot_fault_table_run(const SpotFaultTable *table, const SpotLayout *layout,
                                 const SpotMarchElement *element, const uint8_t *codes,
                                 unsigned *content);

#endif
