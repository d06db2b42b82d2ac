/* The fifth stage: legs that share a line are one port. */
#include "injector/cell/roles/ports.h"
#include "injector/cell/sets.h"
#include "injector/cell/words.h"

#include <stdlib.h>

/* Lines are indexed by their polarity: active-low or inverted ones at 1. */
typedef struct {
    size_t set;
    const SpotLeg *words[2];
    const SpotLeg *bits[2];
    unsigned kinds;
    const SpotPortHint *hint;
} Group;

typedef struct {
    SpotRoles *roles;
    size_t *sets; /* of nets */
    Group *groups;
    size_t count;
} Grouping;

static Group *find_group(Grouping *grouping, size_t net) {
    size_t set = spot_sets_find(grouping->sets, net);
    for (size_t i = 0; i < grouping->count; i++) {
        if (grouping->groups[i].set == set) {
            return &grouping->groups[i];
        }
    }
    SPOT_PUSH(grouping->groups, grouping->count, (Group){.set = set});
    return &grouping->groups[grouping->count - 1];
}

static SpotStatus claim(SpotRoles *roles, size_t index, SpotNetRole role, bool inverted) {
    SpotNet *net = &roles->cell->nets[index];
    if (net->role == role && role == SPOT_NET_BIT_LINE && net->inverted != inverted) {
        return spot_roles_refuse(roles,
                                 "bit line %s carries both the data and its complement; each port "
                                 "needs lines of its own",
                                 spot_cell_net_name(roles->cell, index));
    }
    if (net->role != SPOT_NET_INNER && (net->role != role || net->inverted != inverted)) {
        return spot_roles_refuse(roles,
                                 net->role == role ? "word line %s opens some transistors when "
                                                     "high and others when low; check their types"
                                                   : "%s is both a word line and a bit line",
                                 spot_cell_net_name(roles->cell, index));
    }
    net->role = role;
    net->inverted = inverted;
    return SPOT_OK;
}

/* The next stage makes a word line of a pin that drives only a feedback switch. */
static bool can_name_port(const SpotCell *cell, size_t net) {
    bool found = net != SPOT_NO_INDEX && cell->nets[net].role == SPOT_NET_WORD_LINE;
    for (size_t i = 0; i < cell->device_count; i++) {
        found |=
            cell->devices[i].role == SPOT_DEVICE_FEEDBACK_SWITCH && cell->devices[i].gate == net;
    }
    return found;
}

static SpotStatus link_hint(Grouping *grouping, const SpotPortHint *hint) {
    const SpotRoles *roles = grouping->roles;
    const SpotCell *cell = roles->cell;
    for (size_t i = 0; i < hint->word_line_count; i++) {
        size_t net = spot_cell_find_net(cell, hint->word_lines[i]);
        if (!can_name_port(cell, net)) {
            return SPOT_REFUSE_AT(roles->error, roles->hints->file, hint->line,
                                  "%s is not a word line of %s; a port is named by its word lines",
                                  hint->word_lines[i], cell->circuit->name);
        }
        spot_sets_join(grouping->sets, net, spot_cell_find_net(cell, hint->word_lines[0]));
    }
    return SPOT_OK;
}

static SpotStatus link_lines(Grouping *grouping) {
    SpotRoles *roles = grouping->roles;
    for (size_t i = 0; i < roles->leg_count; i++) {
        const SpotLeg *leg = &roles->legs[i];
        spot_sets_join(grouping->sets, leg->word.net, leg->bit.net);
        if (leg->kind != SPOT_LEG_KEEPER) {
            SPOT_TRY(claim(roles, leg->word.net, SPOT_NET_WORD_LINE, leg->word.active_low));
            SPOT_TRY(claim(roles, leg->bit.net, SPOT_NET_BIT_LINE, leg->bit.inverted));
        }
    }
    for (size_t i = 0; i < roles->hints->port_count; i++) {
        SPOT_TRY(link_hint(grouping, &roles->hints->ports[i]));
    }
    for (size_t i = 0; i < roles->hints->port_count; i++) {
        const SpotPortHint *hint = &roles->hints->ports[i];
        Group *group = find_group(grouping, spot_cell_find_net(roles->cell, hint->word_lines[0]));
        if (group->hint) {
            return SPOT_REFUSE_AT(roles->error, roles->hints->file, hint->line,
                                  "the port of %s is already listed in line %zu",
                                  hint->word_lines[0], group->hint->line);
        }
        group->hint = hint;
    }
    return SPOT_OK;
}

static SpotStatus add_leg(SpotRoles *roles, Group *group, const SpotLeg *leg) {
    const SpotCell *cell = roles->cell;
    const SpotLeg **word = &group->words[leg->word.active_low];
    const SpotLeg **bit = &group->bits[leg->bit.inverted];
    group->kinds |= leg->kind;
    if ((group->kinds & SPOT_LEG_READ) && group->kinds != SPOT_LEG_READ) {
        return spot_roles_refuse(
            roles,
            "a read buffer and a pass gate share %s or %s; the bench gives each port its "
            "own drivers and precharge, so each port needs lines of its own",
            spot_cell_net_name(cell, leg->word.net), spot_cell_net_name(cell, leg->bit.net));
    }
    if (*word && (*word)->word.net != leg->word.net) {
        if (!group->hint && (*word)->side == leg->side) {
            return spot_roles_refuse(roles,
                                     "word lines %s and %s open the same bit line; each port needs "
                                     "lines of its own",
                                     spot_cell_net_name(cell, (*word)->word.net),
                                     spot_cell_net_name(cell, leg->word.net));
        }
        spot_roles_join(roles, (*word)->word.net, leg->word.net, "halves of one word line");
    } else if (*bit && (*bit)->bit.net != leg->bit.net) {
        spot_roles_join(roles, (*bit)->bit.net, leg->bit.net,
                        "one bit line, since one word line opens both");
    }
    *word = *bit = leg;
    return SPOT_OK;
}

/* The leg of a group that is a bare pass gate on one side only, or NULL. */
static const SpotLeg *lone_half(const Group *group, size_t side) {
    return group->kinds == SPOT_LEG_PASS && !group->hint && !group->bits[!side] ? group->bits[side]
                                                                                : NULL;
}

static size_t unlikeness(const SpotCell *cell, const SpotLeg *one, const SpotLeg *other) {
    return spot_name_distance(spot_cell_net_name(cell, one->word.net),
                              spot_cell_net_name(cell, other->word.net)) +
           spot_name_distance(spot_cell_net_name(cell, one->bit.net),
                              spot_cell_net_name(cell, other->bit.net));
}

/* As many lone pass gates on one side as on the other are ports with split word lines. Only their
 * names can tell which halves belong together. */
static void pair_halves(Grouping *grouping) {
    const Group *best[2] = {NULL, NULL};
    size_t least = SIZE_MAX;
    size_t halves[2] = {0, 0};
    for (size_t i = 0; i < grouping->count; i++) {
        const Group *one = &grouping->groups[i];
        halves[0] += lone_half(one, 0) != NULL;
        halves[1] += lone_half(one, 1) != NULL;
        for (size_t k = 0; k < grouping->count && lone_half(one, 0); k++) {
            const Group *other = &grouping->groups[k];
            if (!lone_half(other, 1) || !one->words[0] != !other->words[0] ||
                !one->words[1] != !other->words[1]) {
                continue;
            }
            size_t distance = unlikeness(grouping->roles->cell, one->bits[0], other->bits[1]);
            if (distance < least) {
                least = distance;
                best[0] = one;
                best[1] = other;
            }
        }
    }
    if (best[0] && halves[0] == halves[1]) {
        size_t polarity = best[0]->words[0] ? 0 : 1;
        spot_roles_join(grouping->roles, best[0]->words[polarity]->word.net,
                        best[1]->words[polarity]->word.net,
                        "halves of one word line; for two ports, list each under [ports]");
    }
}

static bool is_never_sensed(const SpotCell *cell, const SpotPort *port) {
    bool marked = false;
    for (size_t node = 0; node < cell->circuit->node_count; node++) {
        const SpotNode *pin = &cell->circuit->nodes[node];
        size_t net = cell->net_of_node[node];
        if (pin->is_pin && (net == port->bit_lines[0].net ||
                            net == port->bit_lines[port->bit_line_count - 1].net)) {
            if (!pin->never_sensed) {
                return false;
            }
            marked = true;
        }
    }
    return marked;
}

static SpotStatus add_port(SpotRoles *roles, const Group *group) {
    SpotCell *cell = roles->cell;
    SpotPort *port = &cell->ports[cell->port_count++];
    port->buffered = group->kinds == SPOT_LEG_READ;
    port->can_read = !(group->kinds & SPOT_LEG_DRIVEN);
    port->can_write = !port->buffered;
    for (size_t i = 0; i < 2; i++) {
        if (group->words[i]) {
            port->word_lines[port->word_line_count++] = group->words[i]->word;
        }
        if (group->bits[i]) {
            port->bit_lines[port->bit_line_count++] = group->bits[i]->bit;
        }
    }
    const char *name = spot_cell_net_name(cell, port->word_lines[0].net);
    const SpotPortHint *hint = group->hint;
    if (hint && (hint->can_read > port->can_read || hint->can_write > port->can_write)) {
        return SPOT_REFUSE_AT(roles->error, roles->hints->file, hint->line,
                              "the port of %s can only %s: its bit line meets the latch through "
                              "transistor gates",
                              name, port->buffered ? "read" : "write");
    }
    if (hint) {
        port->can_read = hint->can_read;
        port->can_write = hint->can_write;
    } else if (port->can_read && port->can_write && is_never_sensed(cell, port)) {
        port->can_read = false;
        SPOT_CIRCUIT_NOTE(roles->cell->circuit,
                          "the port of %s is taken as write-only, since the memory around the cell "
                          "never senses its bit lines",
                          name);
    }
    return SPOT_OK;
}

static void place_leg(SpotCell *cell, const SpotLeg *leg, size_t port) {
    uint8_t bit = (uint8_t)(1U << port);
    cell->nets[leg->word.net].ports = cell->nets[leg->bit.net].ports = bit;
    for (size_t i = 0; i < leg->step_count; i++) {
        const SpotPathStep *step = &leg->steps[i];
        SpotDevice *device = &cell->devices[step->device];
        device->role = step->role;
        device->ports |= bit;
        device->sides |= leg->side;
        spot_device_orient(device, step->near);
        if (cell->nets[step->near].role == SPOT_NET_INNER) {
            cell->nets[step->near].ports |= bit;
            cell->nets[step->near].sides |= leg->side;
        }
    }
}

static SpotStatus form_ports(Grouping *grouping) {
    SpotRoles *roles = grouping->roles;
    SPOT_TRY(link_lines(grouping));
    for (size_t i = 0; i < roles->leg_count && !roles->joined; i++) {
        Group *group = find_group(grouping, roles->legs[i].word.net);
        if (roles->legs[i].kind != SPOT_LEG_KEEPER) {
            SPOT_TRY(add_leg(roles, group, &roles->legs[i]));
        }
    }
    if (!roles->joined) {
        pair_halves(grouping);
    }
    if (roles->joined) {
        return SPOT_OK;
    }
    if (grouping->count > SPOT_MAX_PORTS) {
        return spot_roles_refuse(roles, "it has %zu ports, and the limit is %d", grouping->count,
                                 SPOT_MAX_PORTS);
    }
    for (size_t i = 0; i < grouping->count; i++) {
        if (!grouping->groups[i].kinds) {
            return spot_roles_refuse(roles,
                                     "the transistors at %s neither read nor write the latch",
                                     spot_cell_net_name(roles->cell, grouping->groups[i].set));
        }
        SPOT_TRY(add_port(roles, &grouping->groups[i]));
    }
    for (size_t i = 0; i < roles->leg_count; i++) {
        const Group *group = find_group(grouping, roles->legs[i].word.net);
        place_leg(roles->cell, &roles->legs[i], (size_t)(group - grouping->groups));
    }
    return SPOT_OK;
}

SpotStatus spot_roles_find_ports(SpotRoles *roles) {
    Grouping grouping = {.roles = roles, .sets = spot_sets_new(roles->cell->net_count)};
    SpotStatus status = form_ports(&grouping);
    free(grouping.groups);
    free(grouping.sets);
    return status;
}
