#include "fp_db/behaviour/cycle.h"

#include "base/memory.h"

/* A port's choices on the bench: idle, or one of three operations on one of four cells. */
enum { OPS_PER_CELL = 3, CHOICES = 1 + OPS_PER_CELL * SPOT_BENCH_CELLS };

bool spot_bus_cycle_addresses(const SpotBusCycle *cycle, size_t port, size_t column) {
    SpotPortUse use = cycle->port[port];
    if (use.op == SPOT_PORT_IDLE ||
        (cycle->stride ? column % cycle->stride : column) != use.column) {
        return false;
    }
    assert(cycle->stride == 0 || column / cycle->stride < 64);
    return cycle->stride == 0 ||
           (cycle->words[port][0] | cycle->words[port][1]) >> column / cycle->stride & 1U;
}

SpotValue spot_bus_cycle_drive(const SpotBusCycle *cycle, size_t port, size_t column) {
    SpotPortUse use = cycle->port[port];
    if (!spot_use_writes(use) || !spot_bus_cycle_addresses(cycle, port, column)) {
        return SPOT_NONE;
    }
    if (cycle->stride == 0) {
        return use.op == SPOT_PORT_WRITES_1 ? SPOT_ONE : SPOT_ZERO;
    }
    return cycle->words[port][1] >> column / cycle->stride & 1U ? SPOT_ONE : SPOT_ZERO;
}

uint8_t spot_bus_cycle_busy(const SpotBusCycle *cycle) {
    uint8_t busy = 0;
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        if (cycle->port[k].op != SPOT_PORT_IDLE) {
            spot_bit_set(&busy, k);
        }
    }
    return busy;
}

size_t spot_bus_cycle_only_port(const SpotBusCycle *cycle) {
    unsigned busy = spot_bus_cycle_busy(cycle);
    return __builtin_popcount(busy) == 1 ? (size_t)__builtin_ctz(busy) : SPOT_NO_PORT;
}

static bool port_can(const SpotPortInfo *port, SpotPortUse use) {
    return use.op == SPOT_PORT_IDLE || (spot_use_writes(use) ? port->can_write : port->can_read);
}

/* Checks the cell that port k addresses, and the cells of its row that nobody addresses. */
static bool row_survives(const SpotPorts *ports, const SpotBusCycle *cycle, size_t k) {
    SpotPortUse use = cycle->port[k];
    SpotCombination addressed = {SPOT_NO_PORT, 0};
    SpotCombination others = {SPOT_NO_PORT, 0};
    for (size_t j = 0; j < ports->count; j++) {
        SpotPortUse other = cycle->port[j];
        if (other.op == SPOT_PORT_IDLE || other.row != use.row) {
            continue;
        }
        spot_bit_set(&others.open, j);
        if (!spot_use_writes(other) || other.column != use.column) {
            spot_bit_set(&addressed.open, j);
        } else if (addressed.writer == SPOT_NO_PORT) {
            addressed.writer = (uint8_t)j;
        } else {
            return false;
        }
    }
    return !spot_combination_is_excluded(ports, addressed) &&
           !spot_combination_is_excluded(ports, others);
}

bool spot_bus_cycle_is_legal(const SpotPorts *ports, const SpotBusCycle *cycle) {
    uint8_t busy = spot_bus_cycle_busy(cycle);
    for (size_t k = 0; k < ports->count; k++) {
        if (spot_bit(busy, k) &&
            ((busy & ports->port[k].rivals) ||
             !(port_can(&ports->port[k], cycle->port[k]) && row_survives(ports, cycle, k)))) {
            return false;
        }
    }
    return true;
}

typedef struct {
    const SpotPorts *ports;
    uint8_t named_ports;
    size_t choice[SPOT_MAX_PORTS];
    SpotBusCycle cycle;
    SpotBusCycle *cycles;
    size_t count;
} Lister;

static SpotPortUse use_of(size_t choice) {
    if (choice == 0) {
        return (SpotPortUse){0};
    }
    size_t cell = (choice - 1) / OPS_PER_CELL;
    return (SpotPortUse){(SpotPortOp)(1 + (choice - 1) % OPS_PER_CELL), spot_cell_row(cell),
                         spot_cell_column(cell)};
}

static bool within_limits(const SpotBusCycle *cycle, size_t port_count) {
    uint8_t addresses = 0;
    size_t busy = 0;
    size_t writes = 0;
    for (size_t k = 0; k < port_count; k++) {
        if (cycle->port[k].op != SPOT_PORT_IDLE) {
            spot_bit_set(&addresses, spot_cell_at(cycle->port[k].row, cycle->port[k].column));
            busy++;
            writes += spot_use_writes(cycle->port[k]);
        }
    }
    return __builtin_popcount(addresses) <= 2 && (busy <= 2 || writes <= 1);
}

/* Among interchangeable ports the choices never rise, so the lowest ports are the busy ones. */
static size_t highest_choice(const Lister *lister, size_t k) {
    for (size_t j = k; !spot_bit(lister->named_ports, k) && j-- > 0;) {
        if (!spot_bit(lister->named_ports, j) &&
            lister->ports->port[j].twin == lister->ports->port[k].twin) {
            return lister->choice[j];
        }
    }
    return CHOICES - 1;
}

static void list_from(Lister *lister, size_t k) {
    if (k == lister->ports->count) {
        if (spot_bus_cycle_is_legal(lister->ports, &lister->cycle)) {
            SPOT_PUSH(lister->cycles, lister->count, lister->cycle);
        }
        return;
    }
    size_t highest = highest_choice(lister, k);
    for (size_t choice = 0; choice <= highest; choice++) {
        lister->choice[k] = choice;
        lister->cycle.port[k] = use_of(choice);
        if (port_can(&lister->ports->port[k], lister->cycle.port[k]) &&
            within_limits(&lister->cycle, k + 1)) {
            list_from(lister, k + 1);
        }
    }
}

SpotBusCycle *spot_bus_cycles_list(const SpotPorts *ports, uint8_t named_ports, size_t *count) {
    Lister lister = {.ports = ports, .named_ports = named_ports};
    list_from(&lister, 0);
    *count = lister.count;
    return lister.cycles;
}
