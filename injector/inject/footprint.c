/* What a defect touches, which decides its experiments. */
#include "injector/inject/inject.h"

/* Whether a transistor that no word line controls joins this net to a bit line. A defect on such a
 * net acts on the line while other rows are read. */
static bool reaches_bit_line(const SpotCell *cell, size_t net) {
    for (size_t i = 0; i < cell->device_count; i++) {
        const SpotDevice *device = &cell->devices[i];
        if (device->ends[1] == net && cell->nets[device->ends[0]].role == SPOT_NET_BIT_LINE &&
            cell->nets[device->gate].role != SPOT_NET_WORD_LINE) {
            return true;
        }
    }
    return false;
}

static void touch_site(const SpotCell *cell, SpotSite site, SpotFootprint *footprint) {
    const SpotNet *net = &cell->nets[site.net];
    if (net->role == SPOT_NET_TRUE || net->role == SPOT_NET_FALSE || net->role == SPOT_NET_INNER) {
        spot_bit_set(&footprint->cells, site.cell);
    }
    if (net->port == SPOT_NO_INDEX) {
        return;
    }
    spot_bit_set(&footprint->named_ports, net->port);
    if (net->role == SPOT_NET_WORD_LINE) {
        spot_bit_set(&footprint->word_ports[site.cell % 2], net->port);
    } else if (net->role == SPOT_NET_BIT_LINE || reaches_bit_line(cell, site.net)) {
        spot_bit_set(&footprint->bit_ports[site.cell / 2], net->port);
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
        return cell->nets[other].role == SPOT_NET_BIT_LINE;
    }
}

SpotFootprint spot_defect_footprint(const SpotCell *cell, const SpotDefect *defect) {
    SpotFootprint footprint = {.named_ports = defect->ports};
    size_t first = defect->sites[0].net;
    size_t second = defect->sites[1].net;
    footprint.floats = defect->place != SPOT_PLACE_BETWEEN;
    if (defect->place == SPOT_PLACE_BETWEEN) {
        touch_site(cell, defect->sites[0], &footprint);
        touch_site(cell, defect->sites[1], &footprint);
        footprint.word_drifts =
            can_turn_on(cell, first, second) || can_turn_on(cell, second, first);
    } else if (defect->place == SPOT_PLACE_CONTACTS || defect->place == SPOT_PLACE_SHARED) {
        spot_bit_set(&footprint.cells, 0);
        spot_bit_set(&footprint.cells, defect->place == SPOT_PLACE_SHARED ? 2 : 0);
        if (cell->nets[first].role == SPOT_NET_WORD_LINE) {
            /* A gate that is cut off may be on while other rows use the bit line. */
            spot_bit_set(&footprint.bit_ports[0], cell->nets[first].port);
            spot_bit_set(&footprint.named_ports, cell->nets[first].port);
        }
    } else {
        touch_site(cell, defect->sites[0], &footprint);
        footprint.word_drifts = defect->place == SPOT_PLACE_WORD_DRIVER;
    }
    return footprint;
}
