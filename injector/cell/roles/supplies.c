/* The third stage: the latch's supplies, the switches before them, and the idle transistors. */
#include "injector/cell/roles/latch.h"

/* The supply behind `rail`, the source net of `puller`: the net itself, or the far side of a power
 * switch. */
static size_t find_supply(const SpotRoles *roles, const SpotDevice *puller, size_t rail) {
    const SpotCell *cell = roles->cell;
    size_t well = spot_cell_terminal_net(cell, puller->elements[0], SPOT_BULK);
    size_t supply = rail;
    SpotLevel level = puller->is_pmos ? SPOT_LEVEL_HIGH : SPOT_LEVEL_LOW;
    if (cell->nets[rail].role != SPOT_NET_INNER) {
        return rail;
    }
    for (size_t i = 0; i < cell->device_count; i++) {
        const SpotDevice *device = &cell->devices[i];
        size_t far = spot_device_far_end(device, rail);
        if (far == SPOT_NO_INDEX || spot_roles_is_storage(roles, far) ||
            device->is_pmos != puller->is_pmos) {
            continue;
        }
        if (far == well) {
            return far;
        }
        /* What a storage node gates may also be a read stack, on a supply that is no pin. */
        if (roles->nets[far].external && !roles->nets[rail].external &&
            (!spot_roles_is_storage(roles, device->gate) ||
             spot_roles_named_level(roles, far) == level)) {
            supply = far;
        }
    }
    return supply;
}

static void place_power_switches(SpotRoles *roles, size_t rail, SpotLevel level) {
    SpotCell *cell = roles->cell;
    roles->nets[rail] = (SpotRolesNet){.level = level, .hint = roles->nets[rail].hint};
    for (size_t i = 0; i < cell->device_count; i++) {
        SpotDevice *device = &cell->devices[i];
        size_t far = spot_device_far_end(device, rail);
        if (far == SPOT_NO_INDEX || spot_roles_is_storage(roles, far) ||
            ((!roles->nets[far].external || spot_roles_is_storage(roles, device->gate)) &&
             roles->nets[far].level != level)) {
            continue;
        }
        device->role = SPOT_DEVICE_POWER_SWITCH;
        roles->placed[i] = true;
        spot_device_orient(device, rail);
        if (roles->nets[far].level == SPOT_LEVEL_NONE) {
            spot_roles_tie(roles, far, level);
        }
    }
}

/* Refuses a pass gate at `rail`, if that lies between two stacked transistors of one inverter. It
 * would otherwise count as a power switch, and its bit line as a supply. */
static SpotStatus check_stack(SpotRoles *roles, const SpotDevice *puller, size_t rail) {
    const SpotCell *cell = roles->cell;
    const SpotDevice *pass = NULL;
    bool is_stacked = false;
    for (const SpotDevice *next = cell->devices; next < cell->devices + cell->device_count;
         next++) {
        size_t far = spot_device_far_end(next, rail);
        if (next == puller || far == SPOT_NO_INDEX) {
            continue;
        }
        if (spot_device_is_puller(next)) {
            return SPOT_OK;
        }
        is_stacked |= next->gate == puller->gate && next->is_pmos == puller->is_pmos;
        if (roles->nets[next->gate].external && roles->nets[far].external &&
            roles->nets[far].level == SPOT_LEVEL_NONE &&
            spot_roles_well_level(roles, far) == SPOT_LEVEL_NONE &&
            spot_roles_named_level(roles, far) == SPOT_LEVEL_NONE) {
            pass = next;
        }
    }
    return !is_stacked || !pass
               ? SPOT_OK
               : spot_roles_refuse(roles,
                                   "%s joins %s to %s, between two stacked transistors of an "
                                   "inverter, and ports that end there are not supported; if it is "
                                   "a supply, list it as high or low under [nets] in a set-up file",
                                   cell->circuit->elements[pass->elements[0]].name,
                                   spot_cell_net_name(cell, spot_device_far_end(pass, rail)),
                                   spot_cell_net_name(cell, rail));
}

static SpotStatus feed(SpotRoles *roles, const SpotDevice *device) {
    SpotCell *cell = roles->cell;
    size_t rail = device->ends[1];
    size_t supply = find_supply(roles, device, rail);
    size_t *known = device->is_pmos ? &cell->vdd_net : &cell->vss_net;
    SpotLevel level = device->is_pmos ? SPOT_LEVEL_HIGH : SPOT_LEVEL_LOW;
    SPOT_TRY(supply != rail ? check_stack(roles, device, rail) : SPOT_OK);
    if (roles->nets[supply].level != SPOT_LEVEL_NONE && roles->nets[supply].level != level) {
        return spot_roles_refuse(roles, "its %s lead to %s, which is held %s; check the supplies",
                                 device->is_pmos ? "pull-ups" : "pull-downs",
                                 spot_cell_net_name(cell, supply),
                                 device->is_pmos ? "low" : "high");
    }
    if (*known != SPOT_NO_INDEX && *known != supply) {
        spot_roles_join(roles, *known, supply, "one supply, since both feed the latch");
        return SPOT_OK;
    }
    *known = supply;
    roles->nets[supply].level = level;
    cell->nets[supply].role = device->is_pmos ? SPOT_NET_VDD : SPOT_NET_VSS;
    if (supply != rail) {
        cell->nets[rail].sides |= device->sides;
        place_power_switches(roles, rail, level);
    }
    return SPOT_OK;
}

/* Whether the switch follows a word line that opens an NMOS pass gate. With PMOS pass gates, that
 * is a sense amplifier. */
static bool yields_to_pass_gate(const SpotRoles *roles, const SpotDevice *power) {
    const SpotCell *cell = roles->cell;
    bool found = false;
    for (size_t i = 0; i < cell->device_count; i++) {
        const SpotDevice *pass = &cell->devices[i];
        found |= !roles->placed[i] && pass->gate == power->gate && !pass->is_pmos &&
                 spot_roles_is_storage(roles, pass->ends[0]) !=
                     spot_roles_is_storage(roles, pass->ends[1]);
    }
    return found;
}

/* Switches serve a write, not sleep, if a word line gates them or their gate turns off one inverter
 * alone. One that a storage node gates feeds the supply back, and stays a power switch. */
static void find_feedback_switches(SpotRoles *roles) {
    const SpotCell *cell = roles->cell;
    for (size_t i = 0; i < cell->device_count; i++) {
        SpotDevice *power = &cell->devices[i];
        uint8_t sides = 0;
        if (power->role != SPOT_DEVICE_POWER_SWITCH || spot_roles_is_storage(roles, power->gate)) {
            continue;
        }
        for (size_t k = 0; k < cell->device_count; k++) {
            const SpotDevice *other = &cell->devices[k];
            if (other->role == SPOT_DEVICE_POWER_SWITCH && other->gate == power->gate) {
                sides |= cell->nets[other->ends[0]].sides;
            }
        }
        if (sides == SPOT_SIDE_TRUE || sides == SPOT_SIDE_FALSE ||
            yields_to_pass_gate(roles, power) ||
            spot_roles_is_hinted(roles, power->gate, SPOT_NET_WORD_LINE)) {
            power->role = SPOT_DEVICE_FEEDBACK_SWITCH;
            power->sides = sides;
        }
    }
}

/* Ties each sleep input so that its switch conducts. */
static SpotStatus wake(SpotRoles *roles) {
    const SpotCell *cell = roles->cell;
    for (size_t i = 0; i < cell->device_count; i++) {
        const SpotDevice *power = &cell->devices[i];
        if (power->role != SPOT_DEVICE_POWER_SWITCH || roles->nets[power->gate].level ||
            spot_roles_is_storage(roles, power->gate)) {
            continue;
        }
        const char *name = spot_cell_net_name(cell, power->gate);
        for (size_t k = 0; k < cell->device_count; k++) {
            const SpotDevice *other = &cell->devices[k];
            bool at_latch = spot_roles_is_storage(roles, other->ends[0]) ||
                            spot_roles_is_storage(roles, other->ends[1]);
            if ((other->gate == power->gate && at_latch) ||
                spot_device_far_end(other, power->gate) != SPOT_NO_INDEX) {
                return spot_roles_refuse(
                    roles,
                    "%s switches its latch's supply and is no mere sleep "
                    "input, as in a sense amplifier or a cell whose bit lines gate its supply",
                    name);
            }
        }
        spot_roles_tie(roles, power->gate, power->is_pmos ? SPOT_LEVEL_LOW : SPOT_LEVEL_HIGH);
        SPOT_CIRCUIT_NOTE(roles->cell->circuit,
                          "%s is taken as a sleep input, and tied %s to keep the cell powered",
                          name, power->is_pmos ? "low" : "high");
    }
    return SPOT_OK;
}

static bool is_dangling(const SpotRoles *roles, size_t net) {
    for (size_t i = 0; i < roles->cell->device_count; i++) {
        if (!roles->placed[i] && roles->cell->devices[i].gate == net) {
            return false;
        }
    }
    return spot_roles_is_inner(roles, net) && !roles->cell->nets[net].sides &&
           spot_roles_channel_count(roles, net) == 1;
}

static bool is_dummy(const SpotRoles *roles, const SpotDevice *device) {
    SpotLevel off = device->is_pmos ? SPOT_LEVEL_HIGH : SPOT_LEVEL_LOW;
    SpotLevel end = roles->nets[device->ends[0]].level;
    return device->ends[0] == device->ends[1] || roles->nets[device->gate].level == off ||
           (end != SPOT_LEVEL_NONE && end == roles->nets[device->ends[1]].level) ||
           is_dangling(roles, device->ends[0]) || is_dangling(roles, device->ends[1]);
}

static void place_dummies(SpotRoles *roles) {
    const SpotCell *cell = roles->cell;
    for (size_t net = 0; net < cell->net_count; net++) {
        bool is_free = roles->nets[net].level == SPOT_LEVEL_NONE && !roles->nets[net].hint &&
                       !spot_roles_is_storage(roles, net) && !spot_roles_channel_count(roles, net);
        SpotLevel well = is_free ? spot_roles_well_level(roles, net) : SPOT_LEVEL_NONE;
        if (well != SPOT_LEVEL_NONE) {
            spot_roles_tie(roles, net, well);
        }
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < cell->device_count; i++) {
            if (!roles->placed[i] && is_dummy(roles, &cell->devices[i])) {
                roles->placed[i] = changed = true;
            }
        }
    }
}

static SpotStatus check_hysteresis(SpotRoles *roles) {
    const SpotCell *cell = roles->cell;
    for (size_t i = 0; i < cell->device_count; i++) {
        size_t far = cell->devices[i].ends[1];
        if (cell->devices[i].role == SPOT_DEVICE_HYSTERESIS && !roles->nets[far].level) {
            return spot_roles_refuse(
                roles,
                "its Schmitt trigger leads to %s; if that is a supply, list it "
                "as high or low under [nets] in a set-up file",
                spot_cell_net_name(cell, far));
        }
    }
    return SPOT_OK;
}

SpotStatus spot_roles_find_supplies(SpotRoles *roles) {
    const SpotCell *cell = roles->cell;
    for (size_t i = 0; i < cell->device_count && !roles->joined; i++) {
        const SpotDevice *device = &cell->devices[i];
        const SpotRolesNet *below = &roles->nets[device->ends[1]];
        bool is_stacked = cell->nets[device->ends[1]].sides && below->level == SPOT_LEVEL_NONE;
        if (spot_device_is_puller(device) && !is_stacked) {
            SPOT_TRY(feed(roles, device));
        }
    }
    if (!roles->joined) {
        find_feedback_switches(roles);
        SPOT_TRY(wake(roles));
        place_dummies(roles);
        return check_hysteresis(roles);
    }
    return SPOT_OK;
}
