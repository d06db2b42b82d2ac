/* What a defect touches, which decides its experiments. */
#include "injector/inject/inject.h"

/* Whether a transistor that no word line controls joins this net to a bit line. A defect on such a
 * net acts on the line while other rows are read. */
static bool reaches_bit_line(const SpotCell *cell, size_t net) {
    for (size_t i = 0; i < cell->device_count; i++) {
        const SpotDevice *device = &cell->devices[i];
        size_t far = spot_device_far_end(device, net);
        if (far != SPOT_NO_INDEX && device->role != SPOT_DEVICE_DUMMY &&
            cell->nets[net].role == SPOT_NET_INNER && cell->nets[far].role == SPOT_NET_BIT_LINE &&
            cell->nets[device->gate].role != SPOT_NET_WORD_LINE) {
            return true;
        }
    }
    return false;
}

/* Whether the net is a word line made inside the cell, which a defect can leave on. */
static bool is_local_word_line(const SpotCell *cell, size_t net) {
    for (size_t i = 0; i < cell->device_count; i++) {
        const SpotDevice *device = &cell->devices[i];
        if (device->gate == net && cell->nets[net].role == SPOT_NET_INNER &&
            (device->role == SPOT_DEVICE_PASS || device->role == SPOT_DEVICE_READ_SELECT)) {
            return true;
        }
    }
    return false;
}

static void touch_net(const SpotCell *cell, SpotBenchNet end, SpotFootprint *footprint) {
    const SpotNet *net = &cell->nets[end.net];
    if (net->role == SPOT_NET_TRUE || net->role == SPOT_NET_FALSE || net->role == SPOT_NET_INNER) {
        spot_bit_set(&footprint->cells, end.cell);
    }
    if (net->port != SPOT_NO_INDEX) {
        spot_bit_set(&footprint->named_ports, net->port);
    }
    if (net->role == SPOT_NET_WORD_LINE) {
        footprint->word_ports[spot_cell_row(end.cell)] |= net->ports;
    } else if (spot_net_is_line(net) || reaches_bit_line(cell, end.net) ||
               is_local_word_line(cell, end.net)) {
        footprint->bit_ports[spot_cell_column(end.cell)] |= net->ports;
    }
}

/* Whether a bridge to `other` can turn word line `net` on while every word line is meant off. */
static bool can_turn_on(const SpotCell *cell, size_t net, size_t other) {
    if (cell->nets[net].role != SPOT_NET_WORD_LINE) {
        return false;
    }
    switch (cell->nets[other].role) {
    case SPOT_NET_VDD:
    case SPOT_NET_TIE_HIGH:
        return !cell->nets[net].inverted;
    case SPOT_NET_VSS:
    case SPOT_NET_TIE_LOW:
        return cell->nets[net].inverted;
    case SPOT_NET_WORD_LINE:
        return cell->nets[net].inverted != cell->nets[other].inverted;
    default:
        return spot_net_is_line(&cell->nets[other]);
    }
}

static bool is_cut(const SpotDefect *defect, const SpotDevice *device) {
    for (size_t i = 0; i < defect->contact_count * device->element_count; i++) {
        if (defect->contacts[i / device->element_count].element ==
            device->elements[i % device->element_count]) {
            return true;
        }
    }
    return false;
}

/* A gate that is cut off from its word line may be on while other rows use the bit line. */
static void touch_contacts(const SpotCell *cell, const SpotDefect *defect, size_t position,
                           SpotFootprint *footprint) {
    size_t net = defect->ends[0].net;
    bool at_gate = cell->nets[net].role == SPOT_NET_WORD_LINE || is_local_word_line(cell, net);
    uint8_t ports = at_gate ? cell->nets[net].ports : 0;
    for (size_t i = 0; i < cell->device_count; i++) {
        const SpotDevice *device = &cell->devices[i];
        if (is_cut(defect, device) && is_local_word_line(cell, device->ends[0])) {
            ports |= device->ports;
        }
    }
    spot_bit_set(&footprint->cells, position);
    footprint->bit_ports[spot_cell_column(position)] |= ports;
    footprint->named_ports |= ports;
}

SpotFootprint spot_defect_footprint(const SpotCell *cell, const SpotDefect *defect) {
    SpotFootprint footprint = {
        .named_ports = defect->ports, .stands_alone = defect->stands_alone, .remembers = true};
    size_t first = defect->ends[0].net;
    size_t second = defect->ends[1].net;
    footprint.floats = defect->place != SPOT_PLACE_BETWEEN;
    if (defect->place == SPOT_PLACE_BETWEEN) {
        touch_net(cell, defect->ends[0], &footprint);
        touch_net(cell, defect->ends[1], &footprint);
        footprint.word_drifts =
            can_turn_on(cell, first, second) || can_turn_on(cell, second, first);
    } else if (defect->place == SPOT_PLACE_CONTACTS || defect->place == SPOT_PLACE_SHARED) {
        touch_contacts(cell, defect, 0, &footprint);
        touch_contacts(cell, defect, defect->place == SPOT_PLACE_SHARED ? spot_cell_at(0, 1) : 0,
                       &footprint);
    } else {
        touch_net(cell, defect->ends[0], &footprint);
        footprint.word_drifts =
            defect->place == SPOT_PLACE_WORD_DRIVER && spot_footprint_has_word_line(&footprint);
    }
    for (size_t i = 0; i < 2 * cell->port_count; i++) {
        uint8_t *ports = &footprint.bit_ports[i % 2];
        *ports |= spot_bit(*ports, i / 2) ? spot_cell_rivals(cell, i / 2) : 0;
        footprint.named_ports |= *ports | footprint.word_ports[i % 2];
    }
    return footprint;
}
