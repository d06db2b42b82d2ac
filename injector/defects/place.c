#include "injector/defects/place.h"

#include "fp_db/behaviour/bench_cell.h"
#include "injector/cell/words.h"

/* What tells one copy of a net from another. */
enum { ROW = 1, COLUMN = 2 };

const char *spot_defect_kind_name(SpotDefectKind kind) {
    static const char *const names[] = {"open", "short", "bridge"};
    return names[kind];
}

static size_t extent(const SpotNet *net) {
    static const size_t extents[SPOT_NET_UNUSED + 1] = {
        [SPOT_NET_TRUE] = ROW | COLUMN,  [SPOT_NET_FALSE] = ROW | COLUMN,
        [SPOT_NET_INNER] = ROW | COLUMN, [SPOT_NET_WORD_LINE] = ROW,
        [SPOT_NET_BIT_LINE] = COLUMN,    [SPOT_NET_COLUMN_LINE] = COLUMN,
    };
    return extents[net->role];
}

bool spot_net_is_held(const SpotNet *net) {
    return extent(net) == 0 && net->role != SPOT_NET_UNUSED;
}

uint8_t spot_ports_singled_out(const SpotCell *cell, uint8_t served) {
    uint8_t ports = 0;
    for (size_t i = 0; i < cell->port_count; i++) {
        for (size_t k = 0; k < cell->port_count && spot_bit(served, i); k++) {
            if (served == 1U << i ||
                (cell->ports[k].twin == cell->ports[i].twin && !spot_bit(served, k))) {
                spot_bit_set(&ports, i);
            }
        }
    }
    return ports;
}

SpotDefect spot_defect_between(const SpotCell *cell, size_t one, size_t other, size_t neighbour) {
    const SpotNet *first = &cell->nets[one];
    const SpotNet *second = &cell->nets[other];
    if (extent(first) < extent(second)) {
        return spot_defect_between(cell, other, one, neighbour);
    }
    size_t both = extent(first) & extent(second);
    neighbour = spot_cell_at(both & ROW ? spot_cell_row(neighbour) : 0,
                             both & COLUMN ? spot_cell_column(neighbour) : 0);
    size_t number = extent(second) == (ROW | COLUMN) ? neighbour + 1 : 2;
    SPOT_AUTO_FREE char *from = spot_net_label_in(cell, one, neighbour ? 1 : 0);
    SPOT_AUTO_FREE char *to = spot_net_label_in(cell, other, neighbour ? number : 0);
    SpotDefect defect = {.location = spot_format("%s to %s", from, to),
                         .kind = extent(second) ? SPOT_DEFECT_BRIDGE : SPOT_DEFECT_SHORT,
                         .members = 1,
                         .place = SPOT_PLACE_BETWEEN,
                         .ends = {{0, one}, {neighbour, other}},
                         .ports = spot_ports_singled_out(cell, first->ports) |
                                  spot_ports_singled_out(cell, second->ports)};
    return defect;
}

SpotDefect spot_open_new(size_t net, SpotDefectPlace place, char *location) {
    return (SpotDefect){.location = location,
                        .kind = SPOT_DEFECT_OPEN,
                        .members = 1,
                        .place = place,
                        .ends = {{0, net}, {0, net}}};
}

/* Adds the device's gates, or else its channel ends, that are on the defect's net. */
static void add_contacts(SpotDefect *defect, const SpotCell *cell, const SpotDevice *device,
                         bool gates) {
    for (size_t i = 0; i < device->element_count; i++) {
        size_t element = device->elements[i];
        for (SpotTerminal terminal = SPOT_DRAIN; terminal <= SPOT_SOURCE; terminal++) {
            if ((terminal == SPOT_GATE) == gates &&
                spot_cell_terminal_net(cell, element, terminal) == defect->ends[0].net) {
                SPOT_PUSH(defect->contacts, defect->contact_count,
                          (SpotContact){element, terminal});
            }
        }
    }
}

char *spot_terminal_label(const SpotCell *cell, size_t device, SpotTerminal terminal) {
    static const char *const names[] = {"drain", "gate", "source", "bulk"};
    const SpotDevice *it = &cell->devices[device];
    SPOT_AUTO_FREE char *whole = spot_device_label(cell, device);
    SPOT_AUTO_FREE char *end = spot_net_label(cell, it->ends[terminal == SPOT_SOURCE]);
    return spot_device_is_puller(it) || terminal == SPOT_GATE || terminal == SPOT_BULK
               ? spot_format("%s of the %s", names[terminal], whole)
               : spot_format("%s end of the %s", end, whole);
}

SpotDefect spot_defect_at_terminal(const SpotCell *cell, size_t device, SpotTerminal terminal) {
    const SpotDevice *it = &cell->devices[device];
    size_t net = terminal == SPOT_GATE ? it->gate : it->ends[terminal == SPOT_SOURCE];
    SpotDefect defect =
        spot_open_new(net, SPOT_PLACE_CONTACTS, spot_terminal_label(cell, device, terminal));
    add_contacts(&defect, cell, it, terminal == SPOT_GATE);
    defect.ports = spot_ports_singled_out(cell, it->ports);
    return defect;
}

static const char *side_name(const SpotCell *cell, size_t net) {
    return net == cell->true_net ? "true" : "false";
}

SpotDefect spot_defect_at_coupling(const SpotCell *cell, size_t net) {
    SpotDefect defect = spot_open_new(
        net == cell->true_net ? cell->false_net : cell->true_net, SPOT_PLACE_CONTACTS,
        spot_format("cross coupling to both gates at the %s side", side_name(cell, net)));
    for (size_t i = 0; i < cell->device_count; i++) {
        const SpotDevice *device = &cell->devices[i];
        if (spot_device_is_puller(device)) {
            add_contacts(&defect, cell, device, true);
        }
    }
    return defect;
}

SpotDefect spot_defect_at_passes(const SpotCell *cell, size_t net) {
    SpotDefect defect = spot_open_new(
        net, SPOT_PLACE_CONTACTS,
        spot_format("connection of all pass transistors at the %s side", side_name(cell, net)));
    for (size_t i = 0; i < cell->device_count; i++) {
        if (cell->devices[i].role == SPOT_DEVICE_PASS) {
            add_contacts(&defect, cell, &cell->devices[i], false);
        }
    }
    return defect;
}

SpotDefect spot_defect_at_supply(const SpotCell *cell, size_t net, SpotDefectPlace place) {
    SPOT_AUTO_FREE char *supply = spot_net_label(cell, net);
    SpotDefect defect = spot_open_new(
        net, place,
        spot_format("%s path %s", supply,
                    place == SPOT_PLACE_SHARED ? "shared by C1 and C3" : "of the cell"));
    for (size_t i = 0; i < cell->device_count; i++) {
        add_contacts(&defect, cell, &cell->devices[i], false);
    }
    return defect;
}

SpotDefect spot_defect_at_line(const SpotCell *cell, size_t net, SpotDefectPlace place) {
    static const char *const places[] = {[SPOT_PLACE_WRITE_SIDE] = "the write side",
                                         [SPOT_PLACE_READ_SIDE] = "the read side",
                                         [SPOT_PLACE_WORD_DRIVER] = "its driver"};
    SPOT_AUTO_FREE char *line = spot_net_label(cell, net);
    SpotDefect defect = spot_open_new(net, place, spot_format("%s at %s", line, places[place]));
    defect.ports = cell->nets[net].ports;
    return defect;
}
