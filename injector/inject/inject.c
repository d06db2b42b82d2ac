/* A cell as a network, and a defect as a change to it. */
#include "injector/inject/inject.h"

#include "base/names.h"
#include "fp_db/network/check.h"
#include "injector/inject/cut.h"

#include <stdlib.h>

static SpotNodeRole line_role(const SpotCell *cell, SpotBenchNet end) {
    size_t k = cell->nets[end.net].port;
    const SpotPort *port = &cell->ports[k];
    if (cell->nets[end.net].role == SPOT_NET_COLUMN_LINE) {
        return spot_node_column_line(k, spot_cell_column(end.cell));
    }
    if (cell->nets[end.net].role == SPOT_NET_WORD_LINE) {
        return spot_node_word_line(k, spot_cell_row(end.cell), port->word_lines[0].net != end.net);
    }
    return spot_node_bit_line(k, spot_cell_column(end.cell), port->bit_lines[0].net != end.net);
}

SpotNodeRole spot_bench_net_role(const SpotCell *cell, SpotBenchNet end) {
    switch (cell->nets[end.net].role) {
    case SPOT_NET_TRUE:
    case SPOT_NET_FALSE:
        return spot_node_storage(end.cell, end.net == cell->false_net);
    case SPOT_NET_VDD:
    case SPOT_NET_TIE_HIGH:
        return SPOT_NODE(SUPPLY);
    case SPOT_NET_WORD_LINE:
    case SPOT_NET_BIT_LINE:
    case SPOT_NET_COLUMN_LINE:
        return line_role(cell, end);
    case SPOT_NET_INNER:
        return spot_node_inner(end.cell, cell->nets[end.net].node);
    default:
        return SPOT_NODE(GROUND);
    }
}

static bool has_channel(const SpotCell *cell, size_t net) {
    for (size_t i = 0; i < cell->device_count; i++) {
        if (cell->devices[i].ends[0] == net || cell->devices[i].ends[1] == net) {
            return true;
        }
    }
    return false;
}

/* An extracted net has further nodes, behind its wiring resistors. An unused net is grounded,
 * unless it is a dummy's loose end, which must stay loose. */
SpotNodeRole spot_cell_node_role(const SpotCell *cell, size_t position, size_t node) {
    size_t net = cell->net_of_node[node];
    SpotNetRole role = cell->nets[net].role;
    bool inside = role == SPOT_NET_TRUE || role == SPOT_NET_FALSE || role == SPOT_NET_INNER;
    if (cell->is_terminal[node] || (role == SPOT_NET_UNUSED && !has_channel(cell, net)) ||
        (inside && cell->nets[net].node == node)) {
        return spot_bench_net_role(cell, (SpotBenchNet){position, net});
    }
    return spot_node_inner(position, node);
}

/* From 1, among the cell's devices; 0 for an element that is no transistor. */
static size_t transistor_of(const SpotCell *cell, size_t element) {
    for (size_t i = 0; i < cell->device_count; i++) {
        for (size_t finger = 0; finger < cell->devices[i].element_count; finger++) {
            if (cell->devices[i].elements[finger] == element) {
                return i + 1;
            }
        }
    }
    return 0;
}

/* The nodes inside wrappers are numbered from 1, as they are met. */
static SpotNodeIndex wrapped_node(SpotNetwork *network, SpotNames *wrapped, SpotNodeIndex tag) {
    SPOT_AUTO_FREE char *name = spot_format("%u", tag);
    SpotNodeRole role = {SPOT_NODE_WRAPPED, .number = (uint32_t)spot_names_add(wrapped, name) + 1};
    return spot_network_node(network, role);
}

static void add_element(const SpotCell *cell, size_t index, SpotNames *wrapped,
                        SpotNetwork *network) {
    const SpotElement *element = &cell->circuit->elements[index];
    SpotNodeIndex contacts[SPOT_MAX_ELEMENT_NODES] = {0};
    for (size_t i = 0; i < element->node_count; i++) {
        contacts[i] = spot_network_node(network, spot_cell_node_role(cell, 0, element->nodes[i]));
    }
    for (size_t i = 0; i < element->part_count; i++) {
        SpotNetworkDevice part = element->parts[i];
        part.parameters = spot_network_parameters_copy(part.parameters);
        part.cell = 1;
        part.element = index + 1;
        part.part = element->part_count > 1 ? i + 1 : 0;
        part.transistor = spot_part_is_transistor(part.kind) ? transistor_of(cell, index) : 0;
        for (SpotNetworkPin *pin = part.pins; pin < part.pins + part.pin_count; pin++) {
            pin->node = pin->contact ? contacts[pin->contact - 1]
                                     : wrapped_node(network, wrapped, pin->node);
        }
        SPOT_PUSH(network->devices, network->device_count, part);
    }
}

SpotStatus spot_cell_network(const SpotCell *cell, SpotNetwork *network, SpotError *error) {
    const SpotCircuit *circuit = cell->circuit;
    SPOT_AUTO(spot_names_free) SpotNames wrapped = {0};
    *network = spot_network_new(NULL);
    network->options = spot_network_parameters_copy(circuit->options);
    for (const SpotNetworkModel *model = circuit->models;
         model < circuit->models + circuit->model_count; model++) {
        SPOT_PUSH(
            network->models, network->model_count,
            (SpotNetworkModel){.name = spot_strdup(model->name),
                               .kind = model->kind,
                               .parameters = spot_network_parameters_copy(model->parameters),
                               .compiled = model->compiled ? spot_strdup(model->compiled) : NULL});
    }
    for (size_t i = 0; i < circuit->element_count; i++) {
        if (!spot_cell_is_deck_load(cell, i)) {
            add_element(cell, i, &wrapped, network);
        }
    }
    return spot_network_is_sound(network)
               ? SPOT_OK
               : SPOT_REFUSE(error,
                             "a value in the cell or its models is not finite, or depends on "
                             "temperature or voltages in a way that is not supported");
}

/* `wire` holds the contacts of this cell that are cut, or is NULL. */
static void cut_cell(const SpotCell *cell, const SpotWireCut *wire, size_t position,
                     SpotInjectedDefect *injection) {
    bool line_cut = injection->cut == SPOT_CUT_READ_SIDE || injection->cut == SPOT_CUT_WORD_DRIVER;
    for (size_t i = 0; i < cell->circuit->element_count; i++) {
        const SpotElement *element = &cell->circuit->elements[i];
        for (size_t slot = 0; slot < element->node_count; slot++) {
            bool cut =
                line_cut
                    ? spot_node_equal(spot_cell_node_role(cell, position, element->nodes[slot]),
                                      injection->ends[0])
                    : wire && spot_wire_cut_has(wire, i, slot);
            if (cut && !spot_cell_is_deck_load(cell, i)) {
                SPOT_PUSH(injection->contacts, injection->contact_count,
                          (SpotCutContact){position + 1, i + 1, slot + 1});
            }
        }
    }
}

SpotCut spot_defect_cut(const SpotDefect *defect) {
    static const SpotCut cuts[] = {
        [SPOT_PLACE_BETWEEN] = SPOT_CUT_NONE,
        [SPOT_PLACE_CONTACTS] = SPOT_CUT_CELL,
        [SPOT_PLACE_SHARED] = SPOT_CUT_CELL,
        [SPOT_PLACE_WRITE_SIDE] = SPOT_CUT_WRITE_SIDE,
        [SPOT_PLACE_READ_SIDE] = SPOT_CUT_READ_SIDE,
        [SPOT_PLACE_WORD_DRIVER] = SPOT_CUT_WORD_DRIVER,
    };
    return cuts[defect->place];
}

SpotInjectedDefect spot_injection_new(const SpotCell *cell, const SpotDefect *defect) {
    SpotWireCut wire = spot_wire_cut_find(cell, defect);
    SpotInjectedDefect injection = {.cut = spot_defect_cut(defect)};
    injection.ends[0] = injection.cut == SPOT_CUT_CELL ? spot_cell_node_role(cell, 0, wire.node)
                                                       : spot_bench_net_role(cell, defect->ends[0]);
    injection.ends[1] = injection.cut == SPOT_CUT_NONE ? spot_bench_net_role(cell, defect->ends[1])
                                                       : SPOT_NODE(CUT);
    for (size_t position = 0; position < SPOT_BENCH_CELLS; position++) {
        bool is_cut =
            position == 0 || (position == spot_cell_at(0, 1) && defect->place == SPOT_PLACE_SHARED);
        cut_cell(cell, is_cut ? &wire : NULL, position, &injection);
    }
    free(wire.contacts);
    return injection;
}
