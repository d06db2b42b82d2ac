#include "injector/cell/cell.h"

#include "base/units.h"
#include "injector/cell/sets.h"

#include <assert.h>
#include <string.h>
#include <strings.h>

static void *duplicate(SpotCircuit *owner, const void *items, size_t count, size_t size) {
    return memcpy(spot_arena_adopt(&owner->arena, spot_alloc(count, size)), items, count * size);
}

static bool same_wiring(const SpotCircuit *one, const SpotCircuit *other) {
    if (one->node_count != other->node_count || one->element_count != other->element_count) {
        return false;
    }
    for (size_t i = 0; i < one->element_count; i++) {
        const SpotElement *a = &one->elements[i];
        const SpotElement *b = &other->elements[i];
        if (a->kind != b->kind || a->node_count != b->node_count ||
            memcmp(a->nodes, b->nodes, a->node_count * sizeof *a->nodes) != 0) {
            return false;
        }
    }
    return true;
}

SpotCell *spot_cell_copy(const SpotCell *cell, SpotCircuit *circuit) {
    if (!same_wiring(cell->circuit, circuit)) {
        return NULL;
    }
    SpotCell *copy = duplicate(circuit, cell, 1, sizeof *cell);
    copy->circuit = circuit;
    copy->net_of_node = duplicate(circuit, cell->net_of_node, circuit->node_count, sizeof(size_t));
    copy->is_terminal = duplicate(circuit, cell->is_terminal, circuit->node_count, sizeof(bool));
    copy->nets = duplicate(circuit, cell->nets, cell->net_count, sizeof(SpotNet));
    copy->devices = duplicate(circuit, cell->devices, cell->device_count, sizeof(SpotDevice));
    for (size_t i = 0; i < copy->device_count; i++) {
        SpotDevice *device = &copy->devices[i];
        device->elements =
            duplicate(circuit, device->elements, device->element_count, sizeof(size_t));
    }
    return copy;
}

size_t spot_port_rank(const SpotPort *port) {
    return (port->can_write ? 0U : 2U) + (port->can_read ? 0U : 1U);
}

uint8_t spot_cell_rivals(const SpotCell *cell, size_t port) {
    unsigned found = 1U << port;
    for (size_t i = 0; i < cell->port_count * cell->net_count; i++) {
        const SpotNet *net = &cell->nets[i % cell->net_count];
        found |= spot_net_is_line(net) && (net->ports & found) ? net->ports : 0U;
    }
    return (uint8_t)(found & ~(1U << port));
}

size_t spot_cell_find_net(const SpotCell *cell, const char *name) {
    for (size_t node = 0; node < cell->circuit->node_count; node++) {
        if (strcasecmp(cell->circuit->nodes[node].name, name) == 0) {
            return cell->net_of_node[node];
        }
    }
    return SPOT_NO_INDEX;
}

const char *spot_cell_net_name(const SpotCell *cell, size_t net) {
    return cell->circuit->nodes[cell->nets[net].node].name;
}

size_t spot_cell_terminal_net(const SpotCell *cell, size_t element, SpotTerminal terminal) {
    const SpotElement *transistor = &cell->circuit->elements[element];
    assert(spot_element_is_transistor(transistor) && terminal < SPOT_TERMINALS);
    return cell->net_of_node[transistor->nodes[terminal]];
}

bool spot_cell_is_deck_load(const SpotCell *cell, size_t element) {
    const SpotElement *load = &cell->circuit->elements[element];
    bool on_line = false;
    bool on_rail = false;
    for (size_t i = 0; i < 2 && load->kind == SPOT_PART_CAPACITOR; i++) {
        const SpotNet *net = &cell->nets[cell->net_of_node[load->nodes[i]]];
        SpotNetRole role = net->role;
        on_line |= spot_net_is_line(net);
        on_rail |= role == SPOT_NET_VSS || role == SPOT_NET_TIE_LOW || role == SPOT_NET_VDD;
    }
    return !cell->circuit->has_pin_list && on_line && on_rail &&
           load->value > SPOT_MAX_PARASITIC_FARADS;
}

void spot_cell_free(SpotCell *cell) {
    spot_circuit_free(cell ? cell->circuit : NULL);
}

size_t spot_device_far_end(const SpotDevice *device, size_t net) {
    if ((device->ends[0] == net) == (device->ends[1] == net)) {
        return SPOT_NO_INDEX;
    }
    return device->ends[device->ends[0] == net];
}

void spot_device_orient(SpotDevice *device, size_t near) {
    if (device->ends[0] != near) {
        device->ends[1] = device->ends[0];
        device->ends[0] = near;
    }
}

/* A larger resistor is a leak or a load, not a piece of wire. */
static const double max_wire_ohms = 1e6;

bool spot_element_is_wire(const SpotElement *element) {
    return element->kind == SPOT_PART_RESISTOR && element->value < max_wire_ohms;
}

size_t *spot_wires_new(const SpotCircuit *circuit) {
    size_t *wires = spot_sets_new(circuit->node_count);
    for (size_t i = 0; i < circuit->element_count; i++) {
        const SpotElement *element = &circuit->elements[i];
        if (spot_element_is_wire(element)) {
            spot_sets_join(wires, element->nodes[0], element->nodes[1]);
        }
    }
    return wires;
}

/* No wire within a cell comes near this. */
static const double doubtful_ohms = 1e3;

bool spot_cell_is_driven(const SpotCell *cell, size_t node) {
    SpotNetRole role = cell->nets[cell->net_of_node[node]].role;
    return role != SPOT_NET_TRUE && role != SPOT_NET_FALSE && role != SPOT_NET_INNER &&
           role != SPOT_NET_UNUSED;
}

char *spot_cell_doubtful_wire(const SpotCell *cell, bool only_driven) {
    const SpotCircuit *circuit = cell->circuit;
    const SpotElement *largest = NULL;
    for (size_t i = 0; i < circuit->element_count; i++) {
        const SpotElement *element = &circuit->elements[i];
        if (spot_element_is_wire(element) &&
            element->value >= (largest ? largest->value : doubtful_ohms) &&
            (!only_driven || spot_cell_is_driven(cell, element->nodes[0]))) {
            largest = element;
        }
    }
    if (!largest) {
        return NULL;
    }
    return spot_format("%s (%s) counts as a wire, so %s and %s are one net; remove it if it is a "
                       "load or a defect",
                       largest->name, spot_number_pretty(largest->value, "Ω").text,
                       circuit->nodes[largest->nodes[0]].name,
                       circuit->nodes[largest->nodes[1]].name);
}
