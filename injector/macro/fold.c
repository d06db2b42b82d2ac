#include "injector/macro/fold.h"

#include "base/text.h"

#include <string.h>

size_t spot_kit_model(SpotNetwork *network, const SpotNetworkModel *model) {
    size_t at = 0;
    while (at < network->model_count && strcmp(network->models[at].name, model->name) != 0) {
        at++;
    }
    if (at == network->model_count) {
        SpotNetworkModel copy = *model;
        char **texts[] = {&copy.name, &copy.compiled, &copy.module_file, &copy.module_sha256};
        for (size_t i = 0; i < SPOT_COUNT(texts); i++) {
            *texts[i] = *texts[i] ? spot_strdup(*texts[i]) : NULL;
        }
        copy.parameters = spot_network_parameters_copy(copy.parameters);
        SPOT_PUSH(network->models, network->model_count, copy);
    }
    return at;
}

SpotFold spot_fold_new(const SpotNetwork *from) {
    SpotFold fold = {.network = spot_network_new(NULL)};
    SpotNetwork *network = &fold.network;
    network->options = spot_network_parameters_copy(from->options);
    for (size_t i = 0; i < from->model_count; i++) {
        spot_kit_model(network, &from->models[i]);
    }
    for (; fold.first < from->device_count && from->devices[fold.first].cell > 0; fold.first++) {
        SpotNetworkDevice device = from->devices[fold.first];
        device.parameters = spot_network_parameters_copy(device.parameters);
        for (size_t i = 0; i < device.pin_count; i++) {
            device.pins[i].node = spot_network_node(network, from->nodes[device.pins[i].node]);
        }
        SPOT_PUSH(network->devices, network->device_count, device);
    }
    return fold;
}

SpotNodeIndex spot_fold_node(SpotFold *fold) {
    SpotNodeRole role = {SPOT_NODE_MEMORY, .number = (uint32_t)fold->network.node_count};
    SPOT_PUSH(fold->network.nodes, fold->network.node_count, role);
    return role.number;
}

static bool is_plain(const SpotNetworkDevice *device) {
    return device->model == SPOT_NO_MODEL && device->parameters.count == 0;
}

static bool is_inert(const SpotNetwork *network, const SpotNetworkDevice *device) {
    bool on_rails = true;
    bool on_one = true;
    for (size_t i = 0; i < device->terminal_count; i++) {
        on_rails = on_rails && spot_node_is_rail(network->nodes[device->pins[i].node]);
        on_one = on_one && device->pins[i].node == device->pins[0].node;
    }
    return on_rails || on_one;
}

/* Equal for devices that can be one: all but how much of it there is. */
static size_t number_of(SpotFold *fold, const SpotNetworkDevice *device) {
    SPOT_AUTO(spot_text_free) SpotText key = {0};
    spot_text_add_bytes(&key, &device->kind, sizeof device->kind);
    spot_text_add_bytes(&key, &device->model, sizeof device->model);
    spot_text_add_bytes(&key, device->pins, device->pin_count * sizeof *device->pins);
    if (!is_plain(device) || device->kind == SPOT_PART_SOURCE) {
        spot_text_printf(&key, "%a", device->value);
    }
    for (size_t i = 0; i < device->parameters.count; i++) {
        const SpotNetworkParameter *parameter = &device->parameters.items[i];
        if (strcmp(parameter->name, "m") != 0) {
            spot_text_add(&key, parameter->name);
            spot_text_add_bytes(&key, &parameter->number, sizeof parameter->number);
            spot_text_add(&key, parameter->formula ? parameter->formula : "");
        }
    }
    return spot_interner_add(&fold->seen, key.data, key.length);
}

static void set_copies(SpotNetworkDevice *device, double copies) {
    SpotNetworkParameters *parameters = &device->parameters;
    for (size_t i = 0; i < parameters->count; i++) {
        if (strcmp(parameters->items[i].name, "m") == 0) {
            parameters->items[i].number = copies;
            return;
        }
    }
    if (copies != 1) {
        SPOT_PUSH(parameters->items, parameters->count,
                  (SpotNetworkParameter){spot_strdup("m"), copies, NULL});
    }
}

void spot_fold_add(SpotFold *fold, const SpotNetworkDevice *device, double copies) {
    SpotNetwork *network = &fold->network;
    if (is_inert(network, device)) {
        return;
    }
    size_t index = fold->first + number_of(fold, device);
    bool is_new = index == network->device_count;
    if (is_new) {
        SpotNetworkDevice copy = *device;
        copy.parameters = spot_network_parameters_copy(device->parameters);
        copy.cell = copy.element = copy.part = copy.transistor = 0;
        SPOT_PUSH(network->devices, network->device_count, copy);
    }
    SpotNetworkDevice *kept = &network->devices[index];
    if (device->kind == SPOT_PART_SOURCE) {
        return;
    }
    if (!is_plain(device)) {
        set_copies(kept,
                   (is_new ? 0 : spot_device_copies(kept)) + copies * spot_device_copies(device));
    } else if (device->kind == SPOT_PART_CAPACITOR) {
        kept->value = (is_new ? 0 : kept->value) + copies * device->value;
    } else {
        kept->value = 1 / ((is_new ? 0 : 1 / kept->value) + copies / device->value);
    }
}

SpotNetwork spot_fold_finish(SpotFold *fold) {
    spot_interner_free(&fold->seen);
    return fold->network;
}
