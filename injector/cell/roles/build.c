/* The first stage: nodes become nets, and parallel transistors become devices. */
#include "injector/cell/roles/roles.h"
#include "injector/cell/sets.h"
#include "injector/cell/words.h"
#include "injector/netlist/limits.h"

#include <assert.h>

/* Eight ports with an inverter and a transmission gate on each side need 68. */
enum { MAX_DEVICES = 128 };

/* All that an attempt allocates belongs to the circuit's arena. */
static void start_attempt(SpotRoles *roles) {
    SpotCircuit *circuit = roles->cell->circuit;
    SpotArena *arena = &circuit->arena;
    *roles->cell = (SpotCell){.circuit = circuit,
                              .net_of_node = SPOT_ARENA_ARRAY(arena, circuit->node_count, size_t),
                              .is_terminal = SPOT_ARENA_ARRAY(arena, circuit->node_count, bool),
                              .nets = SPOT_ARENA_ARRAY(arena, circuit->node_count, SpotNet),
                              .devices = SPOT_ARENA_ARRAY(arena, MAX_DEVICES, SpotDevice),
                              .true_net = SPOT_NO_INDEX,
                              .false_net = SPOT_NO_INDEX,
                              .vdd_net = SPOT_NO_INDEX,
                              .vss_net = SPOT_NO_INDEX};
    roles->leg_count = 0;
    roles->joined = false;
    roles->nets = SPOT_ARENA_ARRAY(arena, circuit->node_count, SpotRolesNet);
    roles->placed = SPOT_ARENA_ARRAY(arena, MAX_DEVICES, bool);
}

static void build_nets(SpotRoles *roles) {
    SpotCell *cell = roles->cell;
    for (size_t node = 0; node < cell->circuit->node_count; node++) {
        size_t first = spot_sets_find(roles->lines, node);
        size_t net = first == node ? cell->net_count : cell->net_of_node[first];
        if (first == node) {
            cell->nets[cell->net_count++] =
                (SpotNet){.role = SPOT_NET_INNER, .node = node, .port = SPOT_NO_INDEX};
        }
        cell->net_of_node[node] = net;
        if (cell->circuit->nodes[node].is_pin && !roles->nets[net].external) {
            roles->nets[net].external = true;
            cell->nets[net].node = node;
        }
        if (cell->circuit->nodes[node].is_ground) {
            spot_roles_tie(roles, net, SPOT_LEVEL_LOW);
        }
    }
}

static bool in_parallel(const SpotDevice *a, const SpotDevice *b) {
    bool straight = a->ends[0] == b->ends[0] && a->ends[1] == b->ends[1];
    bool crossed = a->ends[0] == b->ends[1] && a->ends[1] == b->ends[0];
    return a->is_pmos == b->is_pmos && a->gate == b->gate && (straight || crossed);
}

static SpotStatus build_devices(SpotRoles *roles) {
    SpotCell *cell = roles->cell;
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
            return spot_roles_refuse(roles,
                                     "it has more than %d transistors, parallel fingers aside; "
                                     "name one cell with --subckt",
                                     MAX_DEVICES);
        }
        if (at == cell->device_count) {
            finger.elements =
                SPOT_ARENA_ARRAY(&cell->circuit->arena, SPOT_MAX_CELL_TRANSISTORS, size_t);
            cell->devices[cell->device_count++] = finger;
        }
        assert(cell->devices[at].element_count < SPOT_MAX_CELL_TRANSISTORS);
        cell->devices[at].elements[cell->devices[at].element_count++] = i;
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

static SpotStatus apply_hint(SpotRoles *roles, const SpotNetHint *hint) {
    size_t net = spot_cell_find_net(roles->cell, hint->name);
    if (net == SPOT_NO_INDEX) {
        SPOT_AUTO_FREE char *advice = spot_cell_advise_net(roles->cell, hint->name);
        return SPOT_REFUSE_AT(roles->error, roles->hints->file, hint->line, "%s", advice);
    }
    const SpotNetHint *earlier = roles->nets[net].hint;
    if (earlier && earlier->role != hint->role) {
        return SPOT_REFUSE_AT(roles->error, roles->hints->file, hint->line,
                              "%s already has the role '%s', from line %zu; keep one of the two",
                              hint->name, spot_net_role_name(earlier->role), earlier->line);
    }
    roles->nets[net].hint = hint;
    roles->nets[net].external = hint->role != SPOT_NET_INNER && hint->role != SPOT_NET_UNUSED;
    bool high = hint->role == SPOT_NET_VDD || hint->role == SPOT_NET_TIE_HIGH;
    bool low = hint->role == SPOT_NET_VSS || hint->role == SPOT_NET_TIE_LOW;
    if ((high || low) && roles->nets[net].level == SPOT_LEVEL_NONE) {
        spot_roles_tie(roles, net, high ? SPOT_LEVEL_HIGH : SPOT_LEVEL_LOW);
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

SpotStatus spot_roles_build(SpotRoles *roles) {
    start_attempt(roles);
    SpotCell *cell = roles->cell;
    if (cell->circuit->has_pin_list && !has_pins(cell->circuit) && !roles->hints->net_count) {
        return spot_roles_refuse(roles, "it has no pins; extract it again with its ports labelled");
    }
    build_nets(roles);
    SPOT_TRY(build_devices(roles));
    for (size_t net = 0; net < cell->net_count && !cell->circuit->has_pin_list; net++) {
        roles->nets[net].external |= is_dead_end(cell, net);
    }
    for (size_t i = 0; i < roles->hints->net_count; i++) {
        SPOT_TRY(apply_hint(roles, &roles->hints->nets[i]));
    }
    return SPOT_OK;
}
