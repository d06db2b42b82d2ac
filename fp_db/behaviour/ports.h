/* What the ports of a characterized cell can do, as simulating the good cell confirmed it. */
#ifndef SPOT_FP_DB_PORTS_H
#define SPOT_FP_DB_PORTS_H

#include "fp_db/value.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    SPOT_NO_PORT = SPOT_MAX_PORTS,
    SPOT_MAX_CROSSED_PORTS = SPOT_MAX_PORTS / 2, /* of a cell that has a column line */
};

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
    /* It opens a cell only if the line of its column is on too, which follows the address. The
     * other cells of the row, and those of the column, are half-selected. */
    bool has_column_line;
    bool column_active_low;
    /* A bit for each port that has lines in common with it, and so cannot work in its cycle. */
    uint8_t rivals;
    /* For each line: 0 if it is the port's own, or else 1 + 2 * port + line of its first port. */
    uint8_t shared_word_lines[2];
    uint8_t shared_bit_lines[2];
    uint8_t shared_column_line;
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

bool spot_ports_have_column_lines(const SpotPorts *ports);

/* The ports in `mask`, and their rivals. */
uint8_t spot_ports_with_rivals(const SpotPorts *ports, uint8_t mask);

/* Whether some operations that the ports have cannot share a cycle. */
bool spot_ports_are_restricted(const SpotPorts *ports);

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
