#include "fp_db/network/network.h"

#include "base/memory.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

SpotNetwork spot_network_new(const SpotNetwork *kit) {
    SpotNetwork network = {.shares_kit = kit != NULL};
    if (kit) {
        network.options = kit->options;
        network.models = kit->models;
        network.model_count = kit->model_count;
    }
    spot_network_node(&network, SPOT_NODE(GROUND));
    return network;
}

static void free_parameters(const SpotNetworkParameters *parameters) {
    for (size_t i = 0; i < parameters->count; i++) {
        free(parameters->items[i].name);
        free(parameters->items[i].formula);
    }
    free(parameters->items);
}

void spot_network_free(SpotNetwork *network) {
    if (!network->shares_kit) {
        for (size_t i = 0; i < network->model_count; i++) {
            free(network->models[i].name);
            free(network->models[i].compiled);
            free(network->models[i].module_file);
            free(network->models[i].module_sha256);
            free_parameters(&network->models[i].parameters);
        }
        for (size_t i = 0; i < network->device_count; i++) {
            free_parameters(&network->devices[i].parameters);
        }
        free_parameters(&network->options);
        free(network->models);
    }
    for (size_t i = 0; i < network->source_count; i++) {
        free(network->sources[i].points);
    }
    free(network->nodes);
    free(network->devices);
    free(network->sources);
    free(network->switches);
    free(network->initials);
    *network = (SpotNetwork){0};
}

SpotNodeIndex spot_network_node(SpotNetwork *network, SpotNodeRole role) {
    SpotNodeIndex node = 0;
    while (node < network->node_count && !spot_node_equal(network->nodes[node], role)) {
        node++;
    }
    if (node == network->node_count) {
        SPOT_PUSH(network->nodes, network->node_count, role);
    }
    return node;
}

void spot_network_passive(SpotNetwork *network, SpotPartKind kind, SpotNodeRole one,
                          SpotNodeRole other, double value) {
    assert((kind == SPOT_PART_RESISTOR || kind == SPOT_PART_CAPACITOR) && value >= 0);
    SpotNetworkDevice device = {
        .kind = kind, .model = SPOT_NO_MODEL, .value = value, .pin_count = 2, .terminal_count = 2};
    device.pins[0].node = spot_network_node(network, one);
    device.pins[1].node = spot_network_node(network, other);
    SPOT_PUSH(network->devices, network->device_count, device);
}

void spot_network_source(SpotNetwork *network, SpotNodeRole node, double volts) {
    SpotNetworkSource source = {.node = spot_network_node(network, node)};
    SPOT_PUSH(source.points, source.point_count, (SpotSourcePoint){0, volts});
    SPOT_PUSH(network->sources, network->source_count, source);
}

void spot_network_ramp(SpotNetwork *network, SpotTicks time, double volts) {
    assert(network->source_count > 0);
    SpotNetworkSource *source = &network->sources[network->source_count - 1];
    SPOT_PUSH(source->points, source->point_count, (SpotSourcePoint){time, volts});
}

void spot_network_switch(SpotNetwork *network, SpotNodeRole node, double rail_volts,
                         SpotNodeRole control, double ohms) {
    SpotNetworkSwitch added = {spot_network_node(network, node), rail_volts, 0, ohms};
    added.control = spot_network_node(network, control);
    SPOT_PUSH(network->switches, network->switch_count, added);
}

void spot_network_initial(SpotNetwork *network, SpotNodeRole node, double volts) {
    SpotInitialVoltage initial = {spot_network_node(network, node), volts};
    SPOT_PUSH(network->initials, network->initial_count, initial);
}

SpotNetworkParameters spot_network_parameters_copy(SpotNetworkParameters from) {
    SpotNetworkParameters copy = {0};
    for (size_t i = 0; i < from.count; i++) {
        SpotNetworkParameter item = from.items[i];
        item.name = spot_strdup(item.name);
        item.formula = item.formula ? spot_strdup(item.formula) : NULL;
        SPOT_PUSH(copy.items, copy.count, item);
    }
    return copy;
}

bool spot_network_parameters_equal(const SpotNetworkParameters *one,
                                   const SpotNetworkParameters *other) {
    bool equal = one->count == other->count;
    for (size_t i = 0; equal && one->items != other->items && i < one->count; i++) {
        const SpotNetworkParameter *a = &one->items[i];
        const SpotNetworkParameter *b = &other->items[i];
        equal = a->number == b->number && strcmp(a->name, b->name) == 0 &&
                strcmp(a->formula ? a->formula : "", b->formula ? b->formula : "") == 0;
    }
    return equal;
}

double spot_device_copies(const SpotNetworkDevice *device) {
    for (size_t i = 0; i < device->parameters.count; i++) {
        if (strcmp(device->parameters.items[i].name, "m") == 0) {
            return device->parameters.items[i].number;
        }
    }
    return 1;
}
