#include "injector/cell/roles/finish.h"

#include "injector/cell/sets.h"
#include "injector/cell/symmetry/colours.h"
#include "injector/cell/symmetry/sides.h"
#include "injector/cell/words.h"

static SpotStatus check_access(SpotRoles *roles) {
    const SpotCell *cell = roles->cell;
    bool readable = false;
    bool writable = false;
    for (size_t i = 0; i < cell->port_count; i++) {
        readable |= cell->ports[i].can_read;
        writable |= cell->ports[i].can_write;
    }
    for (size_t i = 0; i < cell->device_count && !writable && !roles->hints->port_count; i++) {
        const SpotDevice *device = &cell->devices[i];
        if (device->role == SPOT_DEVICE_DUMMY && roles->nets[device->gate].external &&
            roles->nets[device->gate].level == SPOT_LEVEL_NONE &&
            spot_roles_is_storage(roles, device->ends[0]) !=
                spot_roles_is_storage(roles, device->ends[1])) {
            return spot_roles_refuse(roles, "its pass gates reach no bit line, as in a dummy cell; "
                                            "give the array's own cell");
        }
    }
    if (!readable || !writable) {
        return spot_roles_refuse(roles, "no port can %s its latch", writable ? "read" : "write");
    }
    return SPOT_OK;
}

static bool is_loose(const SpotRoles *roles, size_t net) {
    return spot_roles_is_inner(roles, net) && !roles->cell->nets[net].ports &&
           !roles->cell->nets[net].sides;
}

/* A port whose bit line is missing from the pins looks like a dummy. So does half of a port. */
static void note_lost_ports(SpotRoles *roles) {
    const SpotCell *cell = roles->cell;
    for (size_t i = 0; i < cell->device_count; i++) {
        const SpotDevice *device = &cell->devices[i];
        const SpotRolesNet *gate = &roles->nets[device->gate];
        unsigned ports = cell->nets[device->gate].ports;
        if (device->role == SPOT_DEVICE_DUMMY && gate->external && !gate->level &&
            (!ports || cell->ports[__builtin_ctz(ports)].bit_line_count == 1) &&
            (is_loose(roles, device->ends[0]) || is_loose(roles, device->ends[1]))) {
            SPOT_CIRCUIT_NOTE(roles->cell->circuit,
                              "%s, which %s gates, leads to no pin and is taken as a dummy; if it "
                              "is a port's, add its bit line to the pins",
                              cell->circuit->elements[device->elements[0]].name,
                              spot_cell_net_name(cell, device->gate));
        }
    }
}

/* How a net that no latch or port uses is connected. */
typedef struct {
    bool touched;
    bool on_channel;
    bool wants_low;
    bool wants_high;
} Leftover;

static void survey_element(const SpotCell *cell, const SpotElement *element, Leftover *nets) {
    bool is_transistor = spot_element_is_transistor(element);
    for (size_t slot = 0; slot < element->node_count; slot++) {
        Leftover *net = &nets[cell->net_of_node[element->nodes[slot]]];
        net->touched = true;
        if (is_transistor && (slot == SPOT_DRAIN || slot == SPOT_SOURCE)) {
            net->on_channel = true;
        } else if (is_transistor || element->kind == SPOT_PART_DIODE) {
            /* The level that keeps the dummy off, or the diode in reverse. */
            bool high = is_transistor ? element->kind == SPOT_PART_PMOS : slot == 1;
            *(high ? &net->wants_high : &net->wants_low) = true;
        }
    }
}

static void settle_leftovers(SpotRoles *roles) {
    SpotCell *cell = roles->cell;
    SPOT_AUTO_FREE Leftover *leftovers = spot_alloc(cell->net_count, sizeof *leftovers);
    for (size_t i = 0; i < cell->circuit->element_count; i++) {
        survey_element(cell, &cell->circuit->elements[i], leftovers);
    }
    for (size_t net = 0; net < cell->net_count; net++) {
        const Leftover *left = &leftovers[net];
        if (cell->nets[net].role != SPOT_NET_INNER || cell->nets[net].ports ||
            cell->nets[net].sides || roles->nets[net].level != SPOT_LEVEL_NONE) {
            continue;
        }
        if (!left->touched || left->on_channel ||
            spot_roles_is_hinted(roles, net, SPOT_NET_UNUSED)) {
            cell->nets[net].role = SPOT_NET_UNUSED;
            continue;
        }
        bool high = left->wants_high != left->wants_low
                        ? left->wants_high
                        : spot_roles_named_level(roles, net) == SPOT_LEVEL_HIGH;
        spot_roles_tie(roles, net, high ? SPOT_LEVEL_HIGH : SPOT_LEVEL_LOW);
    }
}

/* A node's claim to stand for its net: pins first, then hubs of wiring, then channels. */
typedef struct {
    uint64_t keys[3 + SPOT_DETAILS];
} Claim;

static Claim *find_claims(const SpotCell *cell) {
    const SpotCircuit *circuit = cell->circuit;
    Claim *claims = spot_alloc(circuit->node_count, sizeof *claims);
    for (size_t i = 0; i < circuit->element_count; i++) {
        const SpotElement *element = &circuit->elements[i];
        if (element->kind == SPOT_PART_RESISTOR) {
            claims[element->nodes[0]].keys[1]++;
            claims[element->nodes[1]].keys[1]++;
        } else if (spot_element_is_transistor(element)) {
            claims[element->nodes[SPOT_DRAIN]].keys[2]++;
            claims[element->nodes[SPOT_SOURCE]].keys[2]++;
        }
    }
    for (SpotDetail detail = 0; detail < SPOT_DETAILS; detail++) {
        SPOT_AUTO_FREE uint64_t *colours = spot_colours_of_nodes(cell, NULL, detail);
        for (size_t node = 0; node < circuit->node_count; node++) {
            claims[node].keys[0] = circuit->nodes[node].is_pin;
            claims[node].keys[3 + detail] = colours[node];
        }
    }
    return claims;
}

static int compare_claims(const Claim *claims, size_t a, size_t b) {
    return spot_keys_compare(claims[a].keys, claims[b].keys, SPOT_COUNT(claims[a].keys));
}

static void pick_nodes(SpotRoles *roles) {
    SpotCell *cell = roles->cell;
    const SpotNode *nodes = cell->circuit->nodes;
    SPOT_AUTO_FREE Claim *claims = find_claims(cell);
    SPOT_AUTO_FREE size_t *best_of_wire = spot_sets_new(cell->circuit->node_count);
    for (size_t node = 0; node < cell->circuit->node_count; node++) {
        size_t *best = &best_of_wire[spot_sets_find(roles->wires, node)];
        *best = compare_claims(claims, node, *best) > 0 ? node : *best;
        best = &cell->nets[cell->net_of_node[node]].node;
        int order = compare_claims(claims, node, *best);
        if (order > 0 || (!order && spot_name_compare(nodes[node].name, nodes[*best].name) < 0)) {
            *best = node;
        }
    }
    for (size_t node = 0; node < cell->circuit->node_count; node++) {
        size_t best = best_of_wire[spot_sets_find(roles->wires, node)];
        cell->is_terminal[node] = spot_cell_is_driven(cell, node) &&
                                  (nodes[node].is_pin || !compare_claims(claims, node, best));
    }
}

static SpotStatus check_hints(SpotRoles *roles) {
    const SpotCell *cell = roles->cell;
    for (size_t i = 0; i < roles->hints->net_count; i++) {
        const SpotNetHint *hint = &roles->hints->nets[i];
        SpotNetRole role = cell->nets[spot_cell_find_net(cell, hint->name)].role;
        if (role != hint->role) {
            return SPOT_REFUSE_AT(roles->error, roles->hints->file, hint->line,
                                  "%s cannot have the role '%s': the transistors of %s give it the "
                                  "role '%s'",
                                  hint->name, spot_net_role_name(hint->role), cell->circuit->name,
                                  spot_net_role_name(role));
        }
    }
    return SPOT_OK;
}

static void note_hidden_supply(SpotRoles *roles, size_t net) {
    const SpotCircuit *circuit = roles->cell->circuit;
    const SpotNode *node = &circuit->nodes[roles->cell->nets[net].node];
    if (circuit->has_pin_list && !node->is_pin) {
        SPOT_CIRCUIT_NOTE(roles->cell->circuit, "%s is no pin, and is taken as a global supply",
                          node->name);
    }
}

static void note_deck_loads(SpotRoles *roles) {
    const SpotCircuit *circuit = roles->cell->circuit;
    for (size_t i = 0; i < circuit->element_count; i++) {
        if (spot_cell_is_deck_load(roles->cell, i)) {
            SPOT_CIRCUIT_NOTE(roles->cell->circuit,
                              "%s is taken as the deck's load on a line, and left out",
                              circuit->elements[i].name);
        }
    }
}

/* True if the choice is a guess. */
static bool choose_side(SpotRoles *roles) {
    SpotCell *cell = roles->cell;
    bool guessed = false;
    bool keep = spot_roles_is_hinted(roles, cell->true_net, SPOT_NET_TRUE) ||
                spot_roles_is_hinted(roles, cell->false_net, SPOT_NET_FALSE);
    bool swap = spot_roles_is_hinted(roles, cell->true_net, SPOT_NET_FALSE) ||
                spot_roles_is_hinted(roles, cell->false_net, SPOT_NET_TRUE);
    if (!keep && (swap || spot_cell_prefers_other_side(cell, &guessed))) {
        spot_cell_swap_sides(cell);
    }
    return guessed;
}

SpotStatus spot_roles_finish(SpotRoles *roles) {
    SpotCell *cell = roles->cell;
    SPOT_TRY(check_access(roles));
    note_lost_ports(roles);
    settle_leftovers(roles);
    pick_nodes(roles);
    note_hidden_supply(roles, cell->vdd_net);
    note_hidden_supply(roles, cell->vss_net);
    note_deck_loads(roles);
    bool guessed = choose_side(roles);
    SPOT_TRY(check_hints(roles));
    spot_cell_refresh(cell);
    if (guessed && !cell->mirrored) {
        SPOT_CIRCUIT_NOTE(
            roles->cell->circuit,
            "the cell is taken to hold 1 when %s is high; if the memory calls that 0, "
            "set 'false = %s' under [nets]",
            spot_cell_net_name(cell, cell->true_net), spot_cell_net_name(cell, cell->true_net));
    }
    return SPOT_OK;
}
