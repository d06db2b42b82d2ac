#include "injector/macro/alike.h"

#include "base/interner.h"
#include "base/memory.h"
#include "injector/cell/symmetry/colours.h"

#include <math.h>
#include <string.h>

/* A device's copies count in this many parts. */
#define PARTS_OF_A_COPY 4096

static uint64_t mix_number(uint64_t colour, double number) {
    uint64_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    return spot_colour_mix(colour, bits);
}

static uint64_t colour_of(const SpotNetworkDevice *device) {
    uint64_t colour = mix_number(spot_colour_mix(device->kind, device->model), device->value);
    for (size_t i = 0; i < device->parameters.count; i++) {
        const SpotNetworkParameter *parameter = &device->parameters.items[i];
        if (strcmp(parameter->name, "m") != 0) {
            colour = spot_colour_mix(colour, spot_colour_of_text(parameter->name));
            colour =
                spot_colour_mix(mix_number(colour, parameter->number),
                                spot_colour_of_text(parameter->formula ? parameter->formula : ""));
        }
    }
    return colour;
}

/* Returns how many different colours there are. */
static size_t find_leaders(const uint64_t *colours, size_t count, size_t *leaders) {
    SPOT_AUTO(spot_interner_free) SpotInterner seen = {0};
    SPOT_AUTO_FREE size_t *firsts = spot_alloc(count, sizeof *firsts);
    size_t classes = 0;
    for (size_t node = 0; node < count; node++) {
        size_t number = spot_interner_add(&seen, &colours[node], sizeof *colours);
        if (number == classes) {
            firsts[classes++] = node;
        }
        leaders[node] = firsts[number];
    }
    return classes;
}

/* Mixes into each node's colour the devices on it, with the colours of all their nodes. */
static void refine(const SpotNetwork *network, uint64_t *colours) {
    SPOT_AUTO_FREE uint64_t *sums = spot_alloc(network->node_count, sizeof *sums);
    for (const SpotNetworkDevice *device = network->devices;
         device < network->devices + network->device_count; device++) {
        uint64_t colour = colour_of(device);
        for (const SpotNetworkPin *pin = device->pins; pin < device->pins + device->pin_count;
             pin++) {
            colour = spot_colour_mix(spot_colour_mix(colour, colours[pin->node]), pin->contact);
        }
        uint64_t parts = (uint64_t)llround(spot_device_copies(device) * PARTS_OF_A_COPY);
        for (size_t pin = 0; pin < device->pin_count; pin++) {
            sums[device->pins[pin].node] += parts * spot_colour_mix(colour, pin);
        }
    }
    for (size_t node = 0; node < network->node_count; node++) {
        colours[node] = spot_colour_mix(colours[node], sums[node]);
    }
}

size_t *spot_nodes_alike(const SpotNetwork *network, double vdd_volts) {
    size_t count = network->node_count;
    SPOT_AUTO_FREE uint64_t *colours = spot_alloc(count, sizeof *colours);
    size_t *leaders = spot_alloc(count, sizeof *leaders);
    for (size_t i = 0; i < network->initial_count; i++) {
        colours[network->initials[i].node] = network->initials[i].volts > vdd_volts / 2;
    }
    for (size_t node = 0; node < count; node++) {
        colours[node] = network->nodes[node].kind == SPOT_NODE_MEMORY ? colours[node] : 2 + node;
    }
    for (size_t before = 0, classes = 0; (classes = find_leaders(colours, count, leaders)) > before;
         before = classes) {
        refine(network, colours);
    }
    return leaders;
}
