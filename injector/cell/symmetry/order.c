/* Puts ports, nets and devices in an order that names decide only between true equals. */
#include "base/memory.h"
#include "fp_db/behaviour/ports.h"
#include "injector/cell/names.h"
#include "injector/cell/symmetry/colours.h"
#include "injector/cell/symmetry/symmetry.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { PLAIN_KEYS = 7 };

typedef struct {
    uint64_t keys[PLAIN_KEYS + SPOT_DETAILS];
    const char *name;
    size_t index;
} Entry;

static int compare_entries(const void *one, const void *other) {
    const Entry *a = one;
    const Entry *b = other;
    int order = spot_keys_compare(a->keys, b->keys, SPOT_COUNT(a->keys));
    return order ? order : spot_name_compare(a->name, b->name);
}

/* An entry for each net, with its name and colours. */
static Entry *list_nets(const SpotCell *cell, const uint64_t *marks) {
    Entry *entries = spot_alloc(cell->net_count, sizeof *entries);
    for (SpotDetail detail = 0; detail < SPOT_DETAILS; detail++) {
        SPOT_AUTO_FREE uint64_t *colours = spot_colours_of_nets(cell, marks, detail);
        for (size_t net = 0; net < cell->net_count; net++) {
            entries[net].keys[PLAIN_KEYS + detail] = colours[net];
            entries[net].name = spot_cell_net_name(cell, net);
            entries[net].index = net;
        }
    }
    return entries;
}

/* Lower for a port of wider transistors. Unlike a colour, it keeps ports in their order when the
 * models change, or the sizes by a little. */
static uint64_t weakness(const SpotCell *cell, size_t port) {
    uint64_t key = UINT64_MAX;
    for (size_t i = 0; i < cell->device_count; i++) {
        const SpotDevice *device = &cell->devices[i];
        for (size_t k = 0; k < device->element_count && spot_bit(device->ports, port); k++) {
            double ratio = cell->circuit->elements[device->elements[k]].value;
            key -= (uint64_t)llround(1e3 * fmin(fmax(ratio, 0), 1e9));
        }
    }
    return key;
}

/* The first of the ports that are not `taken`. */
static size_t next_port(const SpotCell *cell, const uint64_t *marks, uint8_t taken) {
    SPOT_AUTO_FREE Entry *entries = list_nets(cell, marks);
    Entry best = {0};
    size_t chosen = SPOT_NO_INDEX;
    for (size_t i = 0; i < cell->port_count; i++) {
        const SpotPort *port = &cell->ports[i];
        Entry entry = entries[port->word_lines[0].net];
        const uint64_t keys[PLAIN_KEYS] = {spot_port_rank(port),     port->buffered,
                                           2 - port->bit_line_count, port->bit_lines[0].inverted,
                                           port->word_line_count,    port->word_lines[0].active_low,
                                           weakness(cell, i)};
        memcpy(entry.keys, keys, sizeof keys);
        if (!spot_bit(taken, i) &&
            (chosen == SPOT_NO_INDEX || compare_entries(&entry, &best) < 0)) {
            best = entry;
            chosen = i;
        }
    }
    return chosen;
}

static void move_ports(const size_t *was, uint8_t *ports, size_t *port, size_t count) {
    unsigned moved = 0;
    *port = SPOT_NO_INDEX;
    for (size_t i = 0; i < count; i++) {
        moved |= ((unsigned)*ports >> was[i] & 1U) << i;
        *port = *ports == 1U << was[i] ? i : *port;
    }
    *ports = (uint8_t)moved;
}

/* A line goes by the first port that has it. */
static void give_lines(SpotCell *cell) {
    for (size_t i = cell->port_count; i-- > 0;) {
        const SpotPort *port = &cell->ports[i];
        for (size_t k = 0; k < port->word_line_count; k++) {
            cell->nets[port->word_lines[k].net].port = i;
        }
        for (size_t k = 0; k < port->bit_line_count; k++) {
            cell->nets[port->bit_lines[k].net].port = i;
            cell->nets[port->bit_lines[k].net].inverted = port->bit_lines[k].inverted;
        }
        if (port->has_column_line) {
            cell->nets[port->column_line.net].port = i;
        }
    }
}

/* Marks each port's word line as it is placed, so that the ports after it are told apart by how
 * they stand to it. */
static void sort_ports(SpotCell *cell, uint64_t *marks) {
    size_t was[SPOT_MAX_PORTS] = {0};
    SpotPort sorted[SPOT_MAX_PORTS] = {0};
    uint8_t taken = 0;
    for (size_t i = 0; i < cell->port_count; i++) {
        was[i] = next_port(cell, marks, taken);
        spot_bit_set(&taken, was[i]);
        sorted[i] = cell->ports[was[i]];
        marks[sorted[i].word_lines[0].net] = i + 1;
    }
    memcpy(cell->ports, sorted, sizeof sorted);
    for (size_t i = 0; i < cell->net_count; i++) {
        move_ports(was, &cell->nets[i].ports, &cell->nets[i].port, cell->port_count);
    }
    for (size_t i = 0; i < cell->device_count; i++) {
        move_ports(was, &cell->devices[i].ports, &cell->devices[i].port, cell->port_count);
    }
    give_lines(cell);
}

static void renumber_nets(SpotCell *cell, const size_t *now) {
    for (size_t node = 0; node < cell->circuit->node_count; node++) {
        cell->net_of_node[node] = now[cell->net_of_node[node]];
    }
    for (size_t i = 0; i < cell->device_count; i++) {
        SpotDevice *device = &cell->devices[i];
        size_t ends[2] = {now[device->ends[0]], now[device->ends[1]]};
        bool turn = device->role == SPOT_DEVICE_DUMMY && ends[0] > ends[1];
        device->gate = now[device->gate];
        device->ends[0] = ends[turn];
        device->ends[1] = ends[!turn];
    }
    for (size_t i = 0; i < cell->port_count; i++) {
        SpotPort *port = &cell->ports[i];
        for (size_t k = 0; k < port->word_line_count; k++) {
            port->word_lines[k].net = now[port->word_lines[k].net];
        }
        for (size_t k = 0; k < port->bit_line_count; k++) {
            port->bit_lines[k].net = now[port->bit_lines[k].net];
        }
        port->column_line.net = port->has_column_line ? now[port->column_line.net] : 0;
    }
    cell->true_net = now[cell->true_net];
    cell->false_net = now[cell->false_net];
    cell->vdd_net = now[cell->vdd_net];
    cell->vss_net = now[cell->vss_net];
}

static void sort_nets(SpotCell *cell, const uint64_t *marks) {
    static const uint64_t places[] = {
        [SPOT_NET_TRUE] = 0,     [SPOT_NET_FALSE] = 1,     [SPOT_NET_INNER] = 2,
        [SPOT_NET_BIT_LINE] = 3, [SPOT_NET_WORD_LINE] = 4, [SPOT_NET_COLUMN_LINE] = 5,
        [SPOT_NET_VDD] = 6,      [SPOT_NET_VSS] = 7,       [SPOT_NET_TIE_HIGH] = 8,
        [SPOT_NET_TIE_LOW] = 9,  [SPOT_NET_UNUSED] = 10,
    };
    SPOT_AUTO_FREE Entry *entries = list_nets(cell, marks);
    for (size_t i = 0; i < cell->net_count; i++) {
        const SpotNet *net = &cell->nets[i];
        const uint64_t keys[PLAIN_KEYS] = {places[net->role], net->port, net->ports, net->inverted,
                                           net->sides};
        memcpy(entries[i].keys, keys, sizeof keys);
    }
    qsort(entries, cell->net_count, sizeof *entries, compare_entries);
    SpotNet *nets = SPOT_ARENA_ARRAY(&cell->circuit->arena, cell->net_count, SpotNet);
    SPOT_AUTO_FREE size_t *now = spot_alloc(cell->net_count, sizeof *now);
    for (size_t i = 0; i < cell->net_count; i++) {
        nets[i] = cell->nets[entries[i].index];
        now[entries[i].index] = i;
    }
    cell->nets = nets;
    renumber_nets(cell, now);
}

static Entry device_entry(const SpotDevice *device) {
    return (Entry){.keys = {device->role, device->port, device->sides, device->is_pmos,
                            device->gate, device->ends[0], device->ends[1]},
                   .name = ""};
}

static int compare_devices(const void *one, const void *other) {
    const Entry entries[] = {device_entry(one), device_entry(other)};
    return compare_entries(&entries[0], &entries[1]);
}

static bool exists(size_t *symmetry) {
    bool found = symmetry != NULL;
    free(symmetry);
    return found;
}

void spot_cell_refresh(SpotCell *cell) {
    SPOT_AUTO_FREE uint64_t *marks = spot_alloc(cell->net_count, sizeof *marks);
    marks[cell->true_net] = 1;
    sort_ports(cell, marks);
    sort_nets(cell, marks);
    qsort(cell->devices, cell->device_count, sizeof *cell->devices, compare_devices);
    for (size_t i = 0; i < cell->port_count; i++) {
        size_t twin = 0;
        while (twin < i &&
               (cell->ports[twin].twin != twin || !exists(spot_cell_exchange(cell, twin, i)))) {
            twin++;
        }
        cell->ports[i].twin = twin;
    }
    cell->mirrored = exists(spot_cell_mirror(cell));
}
