/* The fifth stage: legs that work together are one port. Ports may still have lines in common. */
#include "injector/cell/roles/ports.h"
#include "fp_db/behaviour/ports.h"
#include "injector/cell/sets.h"
#include "injector/cell/words.h"

#include <stdlib.h>

/* Lines are indexed by their polarity: active-low or inverted ones at 1. */
typedef struct {
    size_t set;
    const SpotLeg *words[2];
    const SpotLeg *bits[2];
    const SpotLeg *series;
    unsigned kinds;
    const SpotPortHint *hint;
} Group;

typedef struct {
    SpotRoles *roles;
    size_t *sets; /* of legs */
    Group *groups;
    size_t count;
} Grouping;

static Group *find_group(Grouping *grouping, size_t leg) {
    size_t set = spot_sets_find(grouping->sets, leg);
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
    const char *name = spot_cell_net_name(roles->cell, index);
    if (net->role != SPOT_NET_INNER && net->role != role) {
        return spot_roles_refuse(roles, "%s is both a %s and a %s", name,
                                 spot_net_role_name(role < net->role ? role : net->role),
                                 spot_net_role_name(role < net->role ? net->role : role));
    }
    if (net->role == role && role != SPOT_NET_BIT_LINE && net->inverted != inverted) {
        return spot_roles_refuse(
            roles, "%s %s opens some transistors when high and others when low; check their types",
            spot_net_role_name(role), name);
    }
    net->role = role;
    net->inverted = inverted;
    return SPOT_OK;
}

static SpotStatus claim_lines(SpotRoles *roles, const SpotLeg *leg) {
    SPOT_TRY(claim(roles, leg->word.net, SPOT_NET_WORD_LINE, leg->word.active_low));
    SPOT_TRY(claim(roles, leg->bit.net, SPOT_NET_BIT_LINE, leg->bit.inverted));
    return leg->has_series ? claim(roles, leg->series.net,
                                   leg->is_crossed ? SPOT_NET_COLUMN_LINE : SPOT_NET_WORD_LINE,
                                   leg->series.active_low)
                           : SPOT_OK;
}

static bool is_buffer(const SpotLeg *leg) {
    return leg->kind == SPOT_LEG_READ || leg->kind == SPOT_LEG_KEEPER;
}

/* On one bit line, word lines of opposite polarity or on opposite sides need each other. Any other
 * two do the same job, and so are two ports'. */
static bool work_together(const SpotLeg *one, const SpotLeg *other) {
    bool complete = one->bit.net == other->bit.net && one->side && other->side &&
                    (one->word.active_low != other->word.active_low ||
                     (one->side != other->side && !is_buffer(one)));
    return is_buffer(one) == is_buffer(other) && (one->word.net == other->word.net || complete);
}

/* The first leg of a read buffer, or else the first other leg, that needs this word line. */
static size_t find_leg(const SpotRoles *roles, size_t net, bool of_buffer) {
    for (size_t i = 0; i < roles->leg_count; i++) {
        const SpotLeg *leg = &roles->legs[i];
        if (is_buffer(leg) == of_buffer && leg->kind != SPOT_LEG_KEEPER &&
            (leg->word.net == net ||
             (leg->has_series && !leg->is_crossed && leg->series.net == net))) {
            return i;
        }
    }
    return SPOT_NO_INDEX;
}

/* The next stage makes a word line of a pin that drives only a feedback switch. */
static bool gates_feedback(const SpotCell *cell, size_t net) {
    bool found = false;
    for (size_t i = 0; i < cell->device_count; i++) {
        found |=
            cell->devices[i].role == SPOT_DEVICE_FEEDBACK_SWITCH && cell->devices[i].gate == net;
    }
    return found;
}

/* A leg of the port that a hint names, or SPOT_NO_INDEX. Of two ports on one word line, one that
 * only reads is the buffer. */
static size_t hinted_leg(const SpotRoles *roles, const SpotPortHint *hint) {
    size_t leg = SPOT_NO_INDEX;
    for (size_t i = 0; i < 2 * hint->word_line_count && leg == SPOT_NO_INDEX; i++) {
        size_t net = spot_cell_find_net(roles->cell, hint->word_lines[i / 2]);
        leg = find_leg(roles, net, (hint->can_read && !hint->can_write) != (i % 2 == 1));
    }
    return leg;
}

static SpotStatus link_hint(Grouping *grouping, const SpotPortHint *hint) {
    const SpotRoles *roles = grouping->roles;
    const SpotCell *cell = roles->cell;
    size_t first = hinted_leg(roles, hint);
    for (size_t i = 0; i < hint->word_line_count; i++) {
        size_t net = spot_cell_find_net(cell, hint->word_lines[i]);
        size_t leg =
            first == SPOT_NO_INDEX ? first : find_leg(roles, net, is_buffer(&roles->legs[first]));
        if (leg != SPOT_NO_INDEX) {
            spot_sets_join(grouping->sets, first, leg);
        } else if (net != SPOT_NO_INDEX && cell->nets[net].role == SPOT_NET_WORD_LINE) {
            return SPOT_REFUSE_AT(roles->error, roles->hints->file, hint->line,
                                  "a read buffer and the transistors that write are two ports; "
                                  "give %s a line of its own",
                                  hint->word_lines[i]);
        } else if (first == SPOT_NO_INDEX || !gates_feedback(cell, net)) {
            return SPOT_REFUSE_AT(roles->error, roles->hints->file, hint->line,
                                  "%s is not a word line of %s; a port is named by its word lines",
                                  hint->word_lines[i], cell->circuit->name);
        }
    }
    return SPOT_OK;
}

static SpotStatus link_legs(Grouping *grouping) {
    SpotRoles *roles = grouping->roles;
    for (size_t i = 0; i < roles->leg_count; i++) {
        const SpotLeg *leg = &roles->legs[i];
        SPOT_TRY(leg->kind == SPOT_LEG_KEEPER ? SPOT_OK : claim_lines(roles, leg));
        for (size_t k = 0; k < i; k++) {
            if (work_together(leg, &roles->legs[k])) {
                spot_sets_join(grouping->sets, i, k);
            }
        }
    }
    for (size_t i = 0; i < roles->hints->port_count; i++) {
        SPOT_TRY(link_hint(grouping, &roles->hints->ports[i]));
    }
    for (size_t i = 0; i < roles->hints->port_count; i++) {
        const SpotPortHint *hint = &roles->hints->ports[i];
        Group *group = find_group(grouping, hinted_leg(roles, hint));
        if (group->hint) {
            return SPOT_REFUSE_AT(roles->error, roles->hints->file, hint->line,
                                  "the port of %s is already listed in line %zu",
                                  hint->word_lines[0], group->hint->line);
        }
        group->hint = hint;
    }
    return SPOT_OK;
}

/* A port's legs all need the same second line, or none does. */
static SpotStatus check_series(SpotRoles *roles, const Group *group, const SpotLeg *leg) {
    const SpotLeg *known = group->bits[0] ? group->bits[0] : group->bits[1];
    if (!known || (known->has_series == leg->has_series &&
                   (!leg->has_series || known->series.net == leg->series.net))) {
        return SPOT_OK;
    }
    return spot_roles_refuse(
        roles,
        "only some of the paths that %s opens are in series with %s. A port may have one column "
        "line for all its paths; lines that the data chooses between are not supported",
        spot_cell_net_name(roles->cell, leg->word.net),
        spot_cell_net_name(roles->cell, (leg->has_series ? leg : known)->series.net));
}

static SpotStatus add_leg(SpotRoles *roles, Group *group, const SpotLeg *leg) {
    const SpotCell *cell = roles->cell;
    const SpotLeg **word = &group->words[leg->word.active_low];
    const SpotLeg **bit = &group->bits[leg->bit.inverted];
    const SpotLeg *opposite = group->bits[!leg->bit.inverted];
    SPOT_TRY(check_series(roles, group, leg));
    group->kinds |= leg->kind;
    group->series = leg->has_series ? leg : NULL;
    if (opposite && opposite->bit.net == leg->bit.net) {
        return spot_roles_refuse(roles,
                                 "bit line %s carries both the data and its complement for the "
                                 "port of %s",
                                 spot_cell_net_name(cell, leg->bit.net),
                                 spot_cell_net_name(cell, leg->word.net));
    }
    if (*word && (*word)->word.net != leg->word.net) {
        if (!group->hint && (*word)->side == leg->side) {
            return spot_roles_refuse(roles,
                                     "word lines %s and %s open the same bit line, and it is not "
                                     "clear which word lines of the other polarity go with each",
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

static SpotStatus add_series_line(SpotRoles *roles, const SpotLeg *leg, SpotPort *port) {
    const char *name = spot_cell_net_name(roles->cell, leg->series.net);
    if (leg->is_crossed) {
        port->column_line = leg->series;
        port->has_column_line = true;
    } else if (port->word_line_count == SPOT_COUNT(port->word_lines)) {
        return spot_roles_refuse(roles, "%s would be the third word line of its port", name);
    } else {
        bool is_first = leg->series.active_low < port->word_lines[0].active_low;
        port->word_lines[port->word_line_count++] = is_first ? port->word_lines[0] : leg->series;
        port->word_lines[0] = is_first ? leg->series : port->word_lines[0];
    }
    if (!roles->nets[leg->series.net].hint) {
        SPOT_CIRCUIT_NOTE(roles->cell->circuit,
                          "%s and %s open transistors in series; the first is taken to run along "
                          "the row and the second along the column. If not, list them as "
                          "word_lines or column_lines under [nets]",
                          spot_cell_net_name(roles->cell, leg->word.net), name);
    }
    return SPOT_OK;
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
    SPOT_TRY(group->series ? add_series_line(roles, group->series, port) : SPOT_OK);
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
    cell->nets[leg->word.net].ports |= bit;
    if (leg->kind != SPOT_LEG_KEEPER) {
        cell->nets[leg->bit.net].ports |= bit;
    }
    if (leg->has_series) {
        cell->nets[leg->series.net].ports |= bit;
    }
    for (size_t i = 0; i < leg->step_count; i++) {
        const SpotPathStep *step = &leg->steps[i];
        SpotDevice *device = &cell->devices[step->device];
        device->role = step->role;
        device->ports |= bit;
        /* A series pass gate comes last, and has the side that it writes, whatever it reads. */
        uint8_t kept = leg->has_series && leg->kind == SPOT_LEG_PASS ? 0 : UINT8_MAX;
        device->sides = (device->sides & kept) | leg->side;
        spot_device_orient(device, step->near);
        if (cell->nets[step->near].role == SPOT_NET_INNER) {
            cell->nets[step->near].ports |= bit;
            cell->nets[step->near].sides = (cell->nets[step->near].sides & kept) | leg->side;
        }
    }
}

/* A memory that has a read buffer on the lines of a port reads through the buffer. */
static void leave_reads_to_buffers(const Grouping *grouping) {
    SpotCell *cell = grouping->roles->cell;
    uint8_t buffers = 0;
    for (size_t i = 0; i < cell->port_count; i++) {
        buffers |= (uint8_t)(cell->ports[i].buffered << i);
    }
    for (size_t i = 0; i < grouping->count; i++) {
        SpotPort *port = &cell->ports[i];
        if (port->can_write && port->can_read && !grouping->groups[i].hint &&
            (spot_cell_rivals(cell, i) & buffers)) {
            port->can_read = false;
            SPOT_CIRCUIT_NOTE(cell->circuit,
                              "the port of %s is taken as write-only, since it has lines in common "
                              "with a read buffer",
                              spot_cell_net_name(cell, port->word_lines[0].net));
        }
    }
}

static SpotStatus check_port_count(const Grouping *grouping) {
    bool is_crossed = false;
    for (size_t i = 0; i < grouping->roles->leg_count; i++) {
        is_crossed |= grouping->roles->legs[i].is_crossed;
    }
    size_t limit = is_crossed ? SPOT_MAX_CROSSED_PORTS : SPOT_MAX_PORTS;
    return grouping->count <= limit
               ? SPOT_OK
               : spot_roles_refuse(grouping->roles, "it has %zu ports, and the limit is %zu%s",
                                   grouping->count, limit, is_crossed ? " with column lines" : "");
}

static SpotStatus form_ports(Grouping *grouping) {
    SpotRoles *roles = grouping->roles;
    SPOT_TRY(link_legs(grouping));
    for (size_t i = 0; i < roles->leg_count && !roles->joined; i++) {
        Group *group = find_group(grouping, i);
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
    SPOT_TRY(check_port_count(grouping));
    for (size_t i = 0; i < grouping->count; i++) {
        if (!grouping->groups[i].kinds) {
            return spot_roles_refuse(
                roles, "the transistors at %s neither read nor write the latch",
                spot_cell_net_name(roles->cell, roles->legs[grouping->groups[i].set].word.net));
        }
        SPOT_TRY(add_port(roles, &grouping->groups[i]));
    }
    for (size_t i = 0; i < roles->leg_count; i++) {
        const Group *group = find_group(grouping, i);
        place_leg(roles->cell, &roles->legs[i], (size_t)(group - grouping->groups));
    }
    leave_reads_to_buffers(grouping);
    return SPOT_OK;
}

SpotStatus spot_roles_find_ports(SpotRoles *roles) {
    Grouping grouping = {.roles = roles, .sets = spot_sets_new(roles->leg_count)};
    SpotStatus status = form_ports(&grouping);
    free(grouping.groups);
    free(grouping.sets);
    return status;
}
