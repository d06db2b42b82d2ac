#include "fp_db/network/injection.h"

#include "base/memory.h"

#include <assert.h>
#include <string.h>

bool spot_injection_cuts(const SpotInjectedDefect *injection, SpotCutContact contact) {
    for (size_t i = 0; i < injection->contact_count; i++) {
        if (memcmp(&injection->contacts[i], &contact, sizeof contact) == 0) {
            return true;
        }
    }
    return false;
}

void spot_network_add_cell(SpotNetwork *network, const SpotNetwork *cell, size_t position,
                           const SpotInjectedDefect *injection) {
    assert(network->shares_kit && network->models == cell->models);
    /* By the cell's node: the network's, or 0 until a pin is on it. */
    SPOT_AUTO_FREE SpotNodeIndex *placed = spot_alloc(cell->node_count, sizeof *placed);
    for (size_t i = 0; i < cell->device_count && cell->devices[i].cell > 0; i++) {
        SpotNetworkDevice device = cell->devices[i];
        device.cell = position + 1;
        for (SpotNetworkPin *pin = device.pins; pin < device.pins + device.pin_count; pin++) {
            if (spot_injection_cuts(injection,
                                    (SpotCutContact){device.cell, device.element, pin->contact})) {
                pin->node = spot_network_node(network, SPOT_NODE(CUT));
                continue;
            }
            if (placed[pin->node] == 0) {
                placed[pin->node] =
                    spot_network_node(network, spot_node_of_cell(cell->nodes[pin->node], position));
            }
            pin->node = placed[pin->node];
        }
        SPOT_PUSH(network->devices, network->device_count, device);
    }
}

bool spot_injection_equal(const SpotInjectedDefect *a, const SpotInjectedDefect *b) {
    return a->cut == b->cut && spot_node_equal(a->ends[0], b->ends[0]) &&
           spot_node_equal(a->ends[1], b->ends[1]) && a->contact_count == b->contact_count &&
           (a->contact_count == 0 ||
            memcmp(a->contacts, b->contacts, a->contact_count * sizeof *a->contacts) == 0);
}
