/* One clock cycle of a memory: an access or nothing on each port. */
#ifndef SPOT_FP_DB_CYCLE_H
#define SPOT_FP_DB_CYCLE_H

#include "fp_db/behaviour/bench_cell.h"
#include "fp_db/behaviour/ports.h"

typedef enum { SPOT_PORT_IDLE, SPOT_PORT_READS, SPOT_PORT_WRITES_0, SPOT_PORT_WRITES_1 } SpotPortOp;

/* Rows and columns are physical ones. */
typedef struct {
    SpotPortOp op;
    size_t row;
    size_t column;
} SpotPortUse;

typedef struct {
    SpotPortUse port[SPOT_MAX_PORTS];
    /* 0 if a write drives one cell, as its op says. Else port k's write drives a word: the column
     * `column + i * stride` to 0 for each bit i of words[k][0], and to 1 for those of words[k][1].
     * A read addresses the columns of both sets. */
    size_t stride;
    uint64_t words[SPOT_MAX_PORTS][2];
} SpotBusCycle;

static inline bool spot_use_writes(SpotPortUse use) {
    return use.op >= SPOT_PORT_WRITES_0;
}

/* What the port drives the column to; SPOT_NONE if it does not. */
SpotValue spot_bus_cycle_drive(const SpotBusCycle *cycle, size_t port, size_t column);

/* Whether the port reads or writes a cell of the column. */
bool spot_bus_cycle_addresses(const SpotBusCycle *cycle, size_t port, size_t column);

/* A bit for each port that is not idle. */
uint8_t spot_bus_cycle_busy(const SpotBusCycle *cycle);

/* The only port that is not idle, or SPOT_NO_PORT. */
size_t spot_bus_cycle_only_port(const SpotBusCycle *cycle);

/* Whether the ports can do this: each operation is one that its port has, no two rivals are busy,
 * no cell has two writers, and no cell meets a combination that the good cell does not survive. */
bool spot_bus_cycle_is_legal(const SpotPorts *ports, const SpotBusCycle *cycle);

/* Every legal cycle on the bench's two rows and columns with at most two addresses, and with at
 * most one write if more than two ports are busy; the idle cycle first. Twins that are not in
 * `named_ports` are interchangeable, so only one order of theirs is listed. The caller frees it. */
SpotBusCycle *spot_bus_cycles_list(const SpotPorts *ports, uint8_t named_ports, size_t *count);

#endif
