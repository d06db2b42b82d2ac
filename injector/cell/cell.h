/* A bit cell with its roles, found from the topology of a circuit. */
#ifndef SPOT_INJECTOR_CELL_H
#define SPOT_INJECTOR_CELL_H

#include "base/status.h"
#include "fp_db/value.h"
#include "injector/netlist/circuit.h"

#include <stdint.h>

#define SPOT_NO_INDEX SIZE_MAX

/* In a deck, a larger capacitor is a line's load. */
#define SPOT_MAX_PARASITIC_FARADS 4e-15

typedef enum {
    SPOT_NET_TRUE,     /* the storage node that is high when the cell holds 1 */
    SPOT_NET_FALSE,    /* the other storage node */
    SPOT_NET_VDD,      /* the supply of the pull-ups; exactly one */
    SPOT_NET_VSS,      /* the ground of the pull-downs; exactly one */
    SPOT_NET_TIE_HIGH, /* wells, sleep inputs and further supplies */
    SPOT_NET_TIE_LOW,
    SPOT_NET_WORD_LINE,
    SPOT_NET_BIT_LINE,
    SPOT_NET_COLUMN_LINE, /* runs along a column, and opens a path in series with a word line */
    SPOT_NET_INNER,
    SPOT_NET_UNUSED,
} SpotNetRole;

/* In a read buffer, the side is that of the bit line: the false side if the line is inverted. */
enum { SPOT_SIDE_TRUE = 1, SPOT_SIDE_FALSE = 2 };

/* Nodes joined by wiring resistors, or two pins of one line, are one net. */
typedef struct {
    SpotNetRole role;
    size_t node;   /* where a bridge or a probe attaches; its name is the net's name */
    size_t port;   /* a line's first, or the only one that an inner net serves, or SPOT_NO_INDEX */
    uint8_t ports; /* a bit for each port that it serves */
    uint8_t sides; /* of an inner net: SPOT_SIDE_TRUE, SPOT_SIDE_FALSE or both */
    bool inverted; /* the false node, or a line that is inverted or active low for its first port */
} SpotNet;

typedef enum {
    SPOT_DEVICE_PULL_UP,
    SPOT_DEVICE_PULL_DOWN,
    SPOT_DEVICE_PASS,         /* a word or column line opens it, on the way to a storage node */
    SPOT_DEVICE_READ_SELECT,  /* gated by a word line, in a read buffer */
    SPOT_DEVICE_READ_DRIVER,  /* in a read buffer, and not gated by a word line */
    SPOT_DEVICE_WRITE_DRIVER, /* between a write port's bit line and its pass gates */
    SPOT_DEVICE_POWER_SWITCH,
    SPOT_DEVICE_FEEDBACK_SWITCH, /* turns one inverter of the latch off during a write */
    SPOT_DEVICE_HYSTERESIS,      /* makes a Schmitt trigger of an inverter of the latch */
    SPOT_DEVICE_DUMMY,
} SpotDeviceRole;

/* One transistor, or several in parallel. */
typedef struct {
    SpotDeviceRole role;
    size_t port;      /* or SPOT_NO_INDEX */
    size_t *elements; /* its fingers */
    size_t element_count;
    bool is_pmos;
    size_t gate; /* nets */
    /* The channel's nets, whatever the netlist calls drain and source. The first is the one nearer
     * the storage node or, in a read buffer, nearer the bit line. */
    size_t ends[2];
    uint8_t ports; /* a bit for each port that it serves */
    uint8_t sides;
} SpotDevice;

typedef struct {
    size_t net;
    bool active_low;
} SpotWordLine;

typedef struct {
    size_t net;
    bool inverted; /* high for 0 and low for 1, as the complement bit line is */
} SpotBitLine;

/* `can_read` and `can_write` are what the topology allows; simulation confirms them. */
typedef struct {
    bool can_read;
    bool can_write;
    bool buffered; /* reads through a transistor's gate, so draws nothing from the storage nodes */
    bool has_column_line;
    SpotWordLine word_lines[2]; /* an active-high one first */
    size_t word_line_count;
    SpotWordLine column_line;
    SpotBitLine bit_lines[2]; /* of two, the one that is not inverted comes first */
    size_t bit_line_count;
    size_t twin; /* the first port that this one can be swapped with; itself if none is earlier */
} SpotPort;

typedef struct {
    SpotCircuit *circuit; /* owned; its arena holds the cell and all its arrays */
    size_t *net_of_node;
    /* Per node: the bench connects here. True for at least one node of each supply, tie and line,
     * and false for every node of other nets. */
    bool *is_terminal;
    SpotNet *nets;
    size_t net_count;
    size_t true_net, false_net, vdd_net, vss_net;
    SpotDevice *devices;
    size_t device_count;
    SpotPort ports[SPOT_MAX_PORTS]; /* read-write, then write-only, then read-only */
    size_t port_count;
    /* Swapping the two sides, with every port staying itself, gives the same circuit. */
    bool mirrored;
} SpotCell;

/* Nets and devices stand in an order that depends on the topology alone. The nets are: true, false,
 * inner nets, then bit, word and column lines by port, supply, ground, ties, unused. */

/* Call after changing a port's `can_read` or `can_write`. Sorts the ports again and finds their
 * twins, so indices of ports, nets and devices may change. */
void spot_cell_refresh(SpotCell *cell);

/* The same roles on another circuit, which the copy then owns. NULL, with the circuit still the
 * caller's, unless both circuits have the same elements on the same nodes. */
SpotCell *spot_cell_copy(const SpotCell *cell, SpotCircuit *circuit);

/* 0 for a read-write port, 1 for write-only, 2 for read-only, 3 for one that can do neither. */
size_t spot_port_rank(const SpotPort *port);

/* A bit for each other port that has a line in common with this one, directly or through others. */
uint8_t spot_cell_rivals(const SpotCell *cell, size_t port);

/* A word line or a column line. */
static inline bool spot_net_selects(const SpotNet *net) {
    return net->role == SPOT_NET_WORD_LINE || net->role == SPOT_NET_COLUMN_LINE;
}

static inline bool spot_net_is_line(const SpotNet *net) {
    return spot_net_selects(net) || net->role == SPOT_NET_BIT_LINE;
}

static inline bool spot_device_is_puller(const SpotDevice *device) {
    return device->role == SPOT_DEVICE_PULL_UP || device->role == SPOT_DEVICE_PULL_DOWN;
}

/* The net with a node of that name, in any letter case, or SPOT_NO_INDEX. */
size_t spot_cell_find_net(const SpotCell *cell, const char *name);

/* The netlist's name for a net. */
const char *spot_cell_net_name(const SpotCell *cell, size_t net);

/* The net at a terminal of a transistor, as the netlist names its terminals. */
size_t spot_cell_terminal_net(const SpotCell *cell, size_t element, SpotTerminal terminal);

/* Whether an element is the load that a test deck, with its cell outside any subcircuit, hangs on a
 * line. The bench has loads of its own, and leaves it out. */
bool spot_cell_is_deck_load(const SpotCell *cell, size_t element);

/* Whether the node is on a supply, a tie or a line. */
bool spot_cell_is_driven(const SpotCell *cell, size_t node);

/* A resistor whose two nodes are one net. */
bool spot_element_is_wire(const SpotElement *element);

/* Disjoint sets of the nodes that such resistors join; the caller frees them. */
size_t *spot_wires_new(const SpotCircuit *circuit);

/* A remark on the largest wire that may be meant as a load, or NULL; the caller frees it. With
 * `only_driven`, which needs the finished roles, only supplies, ties and lines count. */
char *spot_cell_doubtful_wire(const SpotCell *cell, bool only_driven);

/* The channel's other net, or SPOT_NO_INDEX if the channel does not lead away from `net`. */
size_t spot_device_far_end(const SpotDevice *device, size_t net);

/* Makes `near` the device's ends[0]. */
void spot_device_orient(SpotDevice *device, size_t near);

/* Accepts NULL. */
void spot_cell_free(SpotCell *cell);

#endif
