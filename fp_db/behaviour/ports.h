/* What the ports of a characterized cell can do, as simulating the good cell confirmed it. */
#ifndef SPOT_FP_DB_PORTS_H
#define SPOT_FP_DB_PORTS_H

#include "fp_db/value.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { SPOT_NO_PORT = SPOT_MAX_PORTS };

typedef struct {
    bool can_read;
    bool can_write;
    /* Opening a cell without driving its bit lines would overwrite it, so the periphery writes
     * the rest of the row back, as a register file's does. */
    bool writes_row;
    bool precharge_low;
    uint8_t twin; /* the first port that this one can be swapped with */
    uint8_t word_line_count;
    uint8_t bit_line_count;
    bool active_low[2];
    bool inverted[2]; /* the bit line is high for 0 */
} SpotPortInfo;

/* What one cycle does to one cell. */
typedef struct {
    uint8_t writer; /* a port, or SPOT_NO_PORT */
    uint8_t open;   /* a bit for each other port whose word line is on */
} SpotCombination;

typedef struct {
    size_t count;
    SpotPortInfo port[SPOT_MAX_PORTS];
    bool mirrored; /* a defect on the other side behaves the same with all data inverted */
    /* Combinations that the good cell does not survive, as spot_combination_canonical gives them.
     * No experiment has one, and no test may use one. */
    SpotCombination *excluded;
    size_t excluded_count;
} SpotPorts;

/* The same combination on the lowest twins. */
SpotCombination spot_combination_canonical(const SpotPorts *ports, SpotCombination combination);

bool spot_combination_is_excluded(const SpotPorts *ports, SpotCombination combination);

/* "a write through a with an access to its row through b and c"; the caller frees it. */
char *spot_combination_text(SpotCombination combination);

/* "1RW + 1W + 1R"; the caller frees it. */
char *spot_ports_text(const SpotPorts *ports);

static inline char spot_port_letter(size_t port) {
    return (char)('a' + port);
}

static inline bool spot_bit(unsigned mask, size_t index) {
    return (mask >> index & 1U) != 0;
}

static inline void spot_bit_set(uint8_t *mask, size_t index) {
    *mask = (uint8_t)(*mask | 1U << index);
}

#endif
