/* The first stage: nodes become nets, and parallel transistors become devices. */
#include "injector/cell/roles/draft.h"
#include "injector/cell/sets.h"
#include "injector/cell/words.h"

#include <stdlib.h>

/* Eight ports with an inverter and a transmission gate on each side need 68. */
enum { MAX_DEVICES = 128 };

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

SpotDraft spot_draft_new(SpotCircuit *circuit, const SpotHints *hints, SpotError *error) {
    SpotDraft draft = {.cell = spot_alloc(1, sizeof(SpotCell)),
                       .hints = hints,
                       .error = error,
                       .wires = spot_wires_new(circuit),
                       .lines = spot_wires_new(circuit)};
    draft.cell->circuit = circuit;
    draft.cell->net_of_node = spot_alloc(circuit->node_count, sizeof(size_t));
    draft.cell->is_terminal = spot_alloc(circuit->node_count, sizeof(bool));
    return draft;
}

static void free_attempt(SpotDraft *draft) {
    for (size_t i = 0; i < draft->leg_count; i++) {
        free(draft->legs[i].steps);
    }
    free(draft->legs);
    free(draft->placed);
    free(draft->nets);
}

void spot_draft_free(SpotDraft *draft) {
    free_attempt(draft);
    free(draft->lines);
    free(draft->wires);
}

static void start_attempt(SpotDraft *draft) {
    SpotCell *cell = draft->cell;
    for (size_t i = 0; i < cell->device_count; i++) {
        free(cell->devices[i].elements);
    }
    SpotCell last = *cell;
    *cell = (SpotCell){.circuit = last.circuit,
                       .net_of_node = last.net_of_node,
                       .is_terminal = last.is_terminal,
                       .true_net = SPOT_NO_INDEX,
                       .false_net = SPOT_NO_INDEX,
                       .vdd_net = SPOT_NO_INDEX,
                       .vss_net = SPOT_NO_INDEX};
    free(last.devices);
    free(last.nets);
    free_attempt(draft);
    draft->legs = NULL;
    draft->leg_count = 0;
    draft->joined = false;
    draft->nets = spot_alloc(cell->circuit->node_count, sizeof *draft->nets);
    draft->placed = spot_alloc(MAX_DEVICES, sizeof *draft->placed);
}

static void build_nets(SpotDraft *draft) {
    SpotCell *cell = draft->cell;
    for (size_t node = 0; node < cell->circuit->node_count; node++) {
        size_t first = spot_sets_find(draft->lines, node);
        size_t net = first == node ? cell->net_count : cell->net_of_node[first];
        if (first == node) {
            SPOT_PUSH(cell->nets, cell->net_count,
                      (SpotNet){.role = SPOT_NET_INNER, .node = node, .port = SPOT_NO_INDEX});
        }
        cell->net_of_node[node] = net;
        if (cell->circuit->nodes[node].is_pin && !draft->nets[net].external) {
            draft->nets[net].external = true;
            cell->nets[net].node = node;
        }
        if (cell->circuit->nodes[node].is_ground) {
            spot_draft_tie(draft, net, SPOT_LEVEL_LOW);
        }
    }
}

static bool in_parallel(const SpotDevice *a, const SpotDevice *b) {
    bool straight = a->ends[0] == b->ends[0] && a->ends[1] == b->ends[1];
    bool crossed = a->ends[0] == b->ends[1] && a->ends[1] == b->ends[0];
    return a->is_pmos == b->is_pmos && a->gate == b->gate && (straight || crossed);
}

static SpotStatus build_devices(SpotDraft *draft) {
    SpotCell *cell = draft->cell;
    for (size_t i = 0; i < cell->circuit->element_count; i++) {
        const SpotElement *element = &cell->circuit->elements[i];
        if (!spot_element_is_transistor(element)) {
            continue;
        }
        SpotDevice finger = {.role = SPOT_DEVICE_DUMMY,
                             .port = SPOT_NO_INDEX,
                             .is_pmos = element->kind == SPOT_PART_PMOS,
                             .gate = spot_cell_terminal_net(cell, i, SPOT_GATE),
                             .ends = {spot_cell_terminal_net(cell, i, SPOT_DRAIN),
                                      spot_cell_terminal_net(cell, i, SPOT_SOURCE)}};
        size_t at = 0;
        while (at < cell->device_count && !in_parallel(&cell->devices[at], &finger)) {
            at++;
        }
        if (at == MAX_DEVICES) {
            return spot_draft_refuse(draft,
                                     "it has more than %d transistors, parallel fingers aside; "
                                     "name one cell with --subckt",
                                     MAX_DEVICES);
        }
        if (at == cell->device_count) {
            SPOT_PUSH(cell->devices, cell->device_count, finger);
        }
        SPOT_PUSH(cell->devices[at].elements, cell->devices[at].element_count, i);
    }
    return SPOT_OK;
}

/* Without a pin list, a net must come from outside if current cannot pass through it. */
static bool is_dead_end(const SpotCell *cell, size_t net) {
    size_t neighbour = SPOT_NO_INDEX;
    for (size_t i = 0; i < cell->device_count; i++) {
        size_t far = spot_device_far_end(&cell->devices[i], net);
        if (far != SPOT_NO_INDEX && neighbour != SPOT_NO_INDEX && far != neighbour) {
            return false;
        }
        neighbour = far == SPOT_NO_INDEX ? neighbour : far;
    }
    return true;
}

static SpotStatus apply_hint(SpotDraft *draft, const SpotNetHint *hint) {
    size_t net = spot_cell_find_net(draft->cell, hint->name);
    if (net == SPOT_NO_INDEX) {
        char *advice = spot_cell_advise_net(draft->cell, hint->name);
        spot_error_set_at(draft->error, draft->hints->file, hint->line, "%s", advice);
        free(advice);
        return SPOT_BAD_INPUT;
    }
    const SpotNetHint *earlier = draft->nets[net].hint;
    if (earlier && earlier->role != hint->role) {
        return SPOT_REFUSE_AT(draft->error, draft->hints->file, hint->line,
                              "%s already has the role '%s', from line %zu; keep one of the two",
                              hint->name, spot_net_role_name(earlier->role), earlier->line);
    }
    draft->nets[net].hint = hint;
    draft->nets[net].external = hint->role != SPOT_NET_INNER && hint->role != SPOT_NET_UNUSED;
    bool high = hint->role == SPOT_NET_VDD || hint->role == SPOT_NET_TIE_HIGH;
    bool low = hint->role == SPOT_NET_VSS || hint->role == SPOT_NET_TIE_LOW;
    if ((high || low) && draft->nets[net].level == SPOT_LEVEL_NONE) {
        spot_draft_tie(draft, net, high ? SPOT_LEVEL_HIGH : SPOT_LEVEL_LOW);
    }
    return SPOT_OK;
}

static bool has_pins(const SpotCircuit *circuit) {
    for (size_t node = 0; node < circuit->node_count; node++) {
        if (circuit->nodes[node].is_pin && !circuit->nodes[node].is_ground) {
            return true;
        }
    }
    return false;
}

SpotStatus spot_draft_build(SpotDraft *draft) {
    start_attempt(draft);
    SpotCell *cell = draft->cell;
    if (cell->circuit->has_pin_list && !has_pins(cell->circuit) && !draft->hints->net_count) {
        return spot_draft_refuse(draft, "it has no pins; extract it again with its ports labelled");
    }
    build_nets(draft);
    SPOT_TRY(build_devices(draft));
    for (size_t net = 0; net < cell->net_count && !cell->circuit->has_pin_list; net++) {
        draft->nets[net].external |= is_dead_end(cell, net);
    }
    for (size_t i = 0; i < draft->hints->net_count; i++) {
        SPOT_TRY(apply_hint(draft, &draft->hints->nets[i]));
    }
    return SPOT_OK;
}
