#include "injector/cell/cell.h"

#include "base/memory.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void *duplicate(const void *items, size_t count, size_t size) {
    return memcpy(spot_alloc(count, size), items, count * size);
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
    SpotCell *copy = duplicate(cell, 1, sizeof *cell);
    copy->circuit = circuit;
    copy->net_of_node = duplicate(cell->net_of_node, circuit->node_count, sizeof(size_t));
    copy->is_terminal = duplicate(cell->is_terminal, circuit->node_count, sizeof(bool));
    copy->nets = duplicate(cell->nets, cell->net_count, sizeof(SpotNet));
    copy->devices = duplicate(cell->devices, cell->device_count, sizeof(SpotDevice));
    for (size_t i = 0; i < copy->device_count; i++) {
        SpotDevice *device = &copy->devices[i];
        device->elements = duplicate(device->elements, device->element_count, sizeof(size_t));
    }
    return copy;
}

size_t spot_port_rank(const SpotPort *port) {
    return (port->can_write ? 0U : 2U) + (port->can_read ? 0U : 1U);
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
    static const double max_parasitic_farads = 4e-15;
    const SpotElement *load = &cell->circuit->elements[element];
    bool on_line = false;
    bool on_rail = false;
    for (size_t i = 0; i < 2 && load->kind == SPOT_PART_CAPACITOR; i++) {
        SpotNetRole role = cell->nets[cell->net_of_node[load->nodes[i]]].role;
        on_line |= role == SPOT_NET_BIT_LINE || role == SPOT_NET_WORD_LINE;
        on_rail |= role == SPOT_NET_VSS || role == SPOT_NET_TIE_LOW || role == SPOT_NET_VDD;
    }
    return !cell->circuit->has_pin_list && on_line && on_rail && load->value > max_parasitic_farads;
}

void spot_cell_free(SpotCell *cell) {
    if (!cell) {
        return;
    }
    for (size_t i = 0; i < cell->device_count; i++) {
        free(cell->devices[i].elements);
    }
    free(cell->devices);
    free(cell->nets);
    free(cell->is_terminal);
    free(cell->net_of_node);
    spot_circuit_free(cell->circuit);
    free(cell);
}
