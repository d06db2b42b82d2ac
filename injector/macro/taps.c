#include "injector/macro/taps.h"

#include "base/memory.h"
#include "injector/bench/clocked.h"
#include "injector/netlist/circuit.h"

static bool spread(const SpotNetwork *network, bool *cone, SpotNodeIndex from, SpotNodeIndex to) {
    SpotNodeRole role = network->nodes[to];
    bool grows = cone[from] && !cone[to] && !spot_node_is_rail(role) && !spot_node_is_line(role);
    cone[to] = cone[to] || grows;
    return grows;
}

/* The nodes that the data inputs can move, or that can move the data outputs, short of the bench's
 * lines. The caller frees them. */
static bool *cone_of(const SpotNetwork *network, SpotNodeKind pins) {
    bool *cone = spot_alloc(network->node_count, sizeof *cone);
    for (size_t i = 0; i < network->node_count; i++) {
        cone[i] = network->nodes[i].kind == pins;
    }
    for (bool grew = true; grew;) {
        grew = false;
        for (const SpotNetworkDevice *device = network->devices;
             device < network->devices + network->device_count; device++) {
            bool is_transistor = spot_part_is_transistor(device->kind);
            SpotNodeIndex gate = device->pins[SPOT_GATE].node;
            SpotNodeIndex ends[] = {device->pins[0].node,
                                    device->pins[is_transistor ? SPOT_SOURCE : 1].node};
            for (size_t i = 0; i < 2 && device->kind != SPOT_PART_CAPACITOR; i++) {
                grew |= spread(network, cone, ends[i], ends[!i]);
                grew |= is_transistor &&
                        (pins == SPOT_NODE_DATA_IN ? spread(network, cone, gate, ends[i])
                                                   : spread(network, cone, ends[i], gate));
            }
        }
    }
    return cone;
}

void spot_taps_mark(SpotNetwork *network) {
    SPOT_AUTO_FREE bool *written = cone_of(network, SPOT_NODE_DATA_IN);
    SPOT_AUTO_FREE bool *sensed = cone_of(network, SPOT_NODE_DATA_OUT);
    for (SpotNetworkDevice *device = network->devices;
         device < network->devices + network->device_count; device++) {
        bool is_transistor = spot_part_is_transistor(device->kind);
        size_t ends[] = {0, is_transistor ? SPOT_SOURCE : 1};
        for (size_t i = 0; i < 2 && device->cell == 0 && device->kind != SPOT_PART_CAPACITOR; i++) {
            SpotNetworkPin *pin = &device->pins[ends[i]];
            SpotNodeIndex far = device->pins[ends[!i]].node;
            if (network->nodes[pin->node].kind == SPOT_NODE_BIT_LINE && pin->contact == 0 &&
                (written[far] || (is_transistor && written[device->pins[SPOT_GATE].node]))) {
                pin->contact = sensed[far] ? SPOT_TAP_MULTIPLEXER : SPOT_TAP_WRITE_DRIVER;
            }
        }
    }
}
