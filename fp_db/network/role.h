/* What a node of a bench is for. Networks, waveforms and drawings know nodes by role; a name is
 * only ever made from a role, so that no user's text can become one. */
#ifndef SPOT_FP_DB_ROLE_H
#define SPOT_FP_DB_ROLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    SPOT_NODE_GROUND,      /* 0 */
    SPOT_NODE_SUPPLY,      /* vdd, and vdd_lines for line 1: the periphery's, if that differs */
    SPOT_NODE_STORAGE,     /* c1_t, and c1_f for line 1 */
    SPOT_NODE_INNER,       /* c1_n7: another node of a cell */
    SPOT_NODE_WRAPPED,     /* c1_w7: a node inside one of the kit's wrappers */
    SPOT_NODE_BIT_LINE,    /* bl_a1, and blb_a1 for line 1: where the line is sensed */
    SPOT_NODE_WORD_LINE,   /* wl_a1, and wlb_a1 for line 1: at the line's driver */
    SPOT_NODE_COLUMN_LINE, /* cl_a1: at the line's driver */
    SPOT_NODE_CUT,         /* cut: the far side of an open */
    /* Controls of the periphery. */
    SPOT_NODE_WORD_INPUT,   /* wl_a1_in */
    SPOT_NODE_COLUMN_INPUT, /* cl_a1_in */
    SPOT_NODE_PRECHARGE,    /* pc_a */
    SPOT_NODE_WRITE,        /* w0_a1, where the line is the data */
    SPOT_NODE_HOLD,         /* held */
    /* A whole memory. Where a pin can be active low, that is line 1. */
    SPOT_NODE_MEMORY,       /* n7: a node outside the bench's cells and their lines */
    SPOT_NODE_CLOCK,        /* clk_a */
    SPOT_NODE_ENABLE,       /* cs_a, csb_a */
    SPOT_NODE_WRITE_ENABLE, /* we_a, web_a */
    SPOT_NODE_ADDRESS,      /* addr_a_7 */
    SPOT_NODE_DATA_IN,      /* din_a_7 */
    SPOT_NODE_DATA_OUT,     /* dout_a_7 */
    SPOT_NODE_READ,         /* read_a1: the data pin that shows column 1; readb_a1 if inverted */
} SpotNodeKind;

/* Fields that a kind has no use for are 0. */
typedef struct {
    uint8_t kind;  /* a SpotNodeKind */
    uint8_t place; /* the cell, the word line's row or another line's column */
    uint8_t port;
    uint8_t line;
    uint32_t number;
} SpotNodeRole;

/* Each asserts that the bench has such a place. */
SpotNodeRole spot_node_storage(size_t cell, bool false_side);
SpotNodeRole spot_node_inner(size_t cell, size_t number);
SpotNodeRole spot_node_bit_line(size_t port, size_t column, size_t line);
SpotNodeRole spot_node_word_line(size_t port, size_t row, size_t line);
SpotNodeRole spot_node_column_line(size_t port, size_t column);
SpotNodeRole spot_node_read(size_t port, size_t column, bool inverted);

/* A node that needs no more than its kind. */
#define SPOT_NODE(name) ((SpotNodeRole){.kind = SPOT_NODE_##name})

static inline bool spot_node_equal(SpotNodeRole a, SpotNodeRole b) {
    return a.kind == b.kind && a.place == b.place && a.port == b.port && a.line == b.line &&
           a.number == b.number;
}

static inline bool spot_node_is_rail(SpotNodeRole role) {
    return role.kind == SPOT_NODE_GROUND || role.kind == SPOT_NODE_SUPPLY;
}

static inline bool spot_node_is_line(SpotNodeRole role) {
    return role.kind == SPOT_NODE_BIT_LINE || role.kind == SPOT_NODE_WORD_LINE ||
           role.kind == SPOT_NODE_COLUMN_LINE;
}

/* A pin that drives a whole memory. */
static inline bool spot_node_is_input(SpotNodeRole role) {
    return role.kind >= SPOT_NODE_CLOCK && role.kind <= SPOT_NODE_DATA_IN;
}

static inline bool spot_node_is_in_cell(SpotNodeRole role) {
    return role.kind == SPOT_NODE_STORAGE || role.kind == SPOT_NODE_INNER ||
           role.kind == SPOT_NODE_WRAPPED;
}

/* The node that is to `cell` what this one is to C1. */
SpotNodeRole spot_node_of_cell(SpotNodeRole role, size_t cell);

typedef struct {
    char text[24];
} SpotNodeName;

SpotNodeName spot_node_name(SpotNodeRole role);

/* The role that a catalog stores under this name. False if no role has it. */
bool spot_node_parse(const char *name, SpotNodeRole *role);

#endif
