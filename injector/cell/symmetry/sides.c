#include "injector/cell/symmetry/sides.h"
#include "injector/cell/names.h"
#include "injector/cell/symmetry/colours.h"

static int inverted_surplus(const SpotCell *cell, bool buffered) {
    int surplus = 0;
    for (size_t i = 0; i < cell->port_count; i++) {
        const SpotPort *port = &cell->ports[i];
        if (port->bit_line_count == 1 && port->buffered == buffered) {
            surplus += port->bit_lines[0].inverted ? 1 : -1;
        }
    }
    return surplus;
}

/* Positive if the names say that `net` is the complement of `other`, negative for the reverse. */
static int name_vote(const SpotCell *cell, size_t net, size_t other) {
    const char *names[] = {spot_cell_net_name(cell, net), spot_cell_net_name(cell, other)};
    return spot_name_is_complement(names[1], names[0]) -
           spot_name_is_complement(names[0], names[1]);
}

/* The lines that write speak first, since the memory's data arrives on them. */
static int name_votes(const SpotCell *cell) {
    int votes = 0;
    for (size_t i = 0; i < cell->port_count; i++) {
        const SpotPort *port = &cell->ports[i];
        if (port->bit_line_count == 2 && !port->buffered) {
            votes += name_vote(cell, port->bit_lines[0].net, port->bit_lines[1].net);
        }
    }
    return votes ? votes : name_vote(cell, cell->true_net, cell->false_net);
}

bool spot_cell_prefers_other_side(const SpotCell *cell, bool *guessed) {
    int order = inverted_surplus(cell, false);
    order = order ? order : name_votes(cell);
    *guessed = order == 0;
    order = order ? order : inverted_surplus(cell, true);
    for (SpotDetail detail = 0; detail < SPOT_DETAILS && !order; detail++) {
        SPOT_AUTO_FREE uint64_t *colours = spot_colours_of_nets(cell, NULL, detail);
        order = spot_keys_compare(&colours[cell->true_net], &colours[cell->false_net], 1);
    }
    return (order ? order
                  : spot_name_compare(spot_cell_net_name(cell, cell->true_net),
                                      spot_cell_net_name(cell, cell->false_net))) > 0;
}

static uint8_t other_sides(uint8_t sides) {
    return (uint8_t)((sides & SPOT_SIDE_TRUE ? SPOT_SIDE_FALSE : 0) |
                     (sides & SPOT_SIDE_FALSE ? SPOT_SIDE_TRUE : 0));
}

void spot_cell_swap_sides(SpotCell *cell) {
    size_t was_true = cell->true_net;
    cell->true_net = cell->false_net;
    cell->false_net = was_true;
    cell->nets[cell->true_net].role = SPOT_NET_TRUE;
    cell->nets[cell->false_net].role = SPOT_NET_FALSE;
    for (size_t i = 0; i < cell->net_count; i++) {
        SpotNet *net = &cell->nets[i];
        net->sides = other_sides(net->sides);
        net->inverted ^= net->role == SPOT_NET_BIT_LINE || i == cell->true_net || i == was_true;
    }
    for (size_t i = 0; i < cell->device_count; i++) {
        cell->devices[i].sides = other_sides(cell->devices[i].sides);
    }
    for (size_t i = 0; i < cell->port_count; i++) {
        SpotBitLine *lines = cell->ports[i].bit_lines;
        size_t first = lines[0].net;
        if (cell->ports[i].bit_line_count == 2) {
            lines[0].net = lines[1].net;
            lines[1].net = first;
        } else {
            lines[0].inverted = !lines[0].inverted;
        }
    }
}
