/* The second stage: the two cross-coupled inverters, their supplies, and the idle transistors. */
#include "injector/cell/roles/draft.h"

static bool drives(const SpotDevice *device, size_t input, size_t output) {
    size_t far = spot_device_far_end(device, output);
    return device->gate == input && far != SPOT_NO_INDEX && far != input;
}

static bool has_inverter(const SpotCell *cell, size_t input, size_t output) {
    bool found[2] = {false, false};
    for (size_t i = 0; i < cell->device_count; i++) {
        found[cell->devices[i].is_pmos] |= drives(&cell->devices[i], input, output);
    }
    return input != output && found[0] && found[1];
}

/* Counts the latches, and takes the nodes of the last as the storage nodes. */
static size_t count_latches(SpotCell *cell) {
    size_t count = 0;
    for (size_t i = 0; i < 2 * cell->device_count; i++) {
        size_t one = cell->devices[i / 2].gate;
        size_t other = cell->devices[i / 2].ends[i % 2];
        bool seen = false;
        for (size_t k = 0; k < i; k++) {
            seen |= cell->devices[k / 2].gate == one && cell->devices[k / 2].ends[k % 2] == other;
        }
        if (one < other && !seen && has_inverter(cell, one, other) &&
            has_inverter(cell, other, one)) {
            cell->true_net = one;
            cell->false_net = other;
            count++;
        }
    }
    return count;
}

/* Whether `rail` and `node` would be a latch, were `rail` not also one of its supplies. */
static bool is_tied_latch(const SpotCell *cell, size_t rail, size_t node) {
    bool forward[2] = {false, false};
    bool back[2] = {false, false};
    for (size_t i = 0; i < cell->device_count; i++) {
        const SpotDevice *device = &cell->devices[i];
        forward[device->is_pmos] |=
            device->gate == rail && spot_device_far_end(device, node) != SPOT_NO_INDEX;
        back[device->is_pmos] |=
            device->gate == node && (device->ends[0] == rail || device->ends[1] == rail);
    }
    return forward[0] && forward[1] && back[0] && back[1];
}

static SpotStatus refuse_without_latch(SpotDraft *draft) {
    const SpotCell *cell = draft->cell;
    for (size_t i = 0; i < cell->device_count; i++) {
        const SpotDevice *device = &cell->devices[i];
        size_t node = spot_device_far_end(device, device->gate);
        if (node != SPOT_NO_INDEX && is_tied_latch(cell, device->gate, node)) {
            draft->has_latch = true;
            return spot_draft_refuse(draft,
                                     "one storage node is tied to the supply (%s), as in a replica "
                                     "cell; give the array's own cell",
                                     spot_cell_net_name(cell, device->gate));
        }
    }
    return spot_draft_refuse(draft, "it has no latch of two cross-coupled CMOS inverters");
}

/* The supply behind `rail`, the source net of `puller`: the net itself, or the far side of a power
 * switch. */
static size_t find_supply(const SpotDraft *draft, const SpotDevice *puller, size_t rail) {
    const SpotCell *cell = draft->cell;
    size_t well = spot_cell_terminal_net(cell, puller->elements[0], SPOT_BULK);
    size_t supply = rail;
    if (cell->nets[rail].role != SPOT_NET_INNER) {
        return rail;
    }
    for (size_t i = 0; i < cell->device_count; i++) {
        const SpotDevice *device = &cell->devices[i];
        size_t far = spot_device_far_end(device, rail);
        if (far == SPOT_NO_INDEX || spot_draft_is_storage(draft, far) ||
            spot_draft_is_storage(draft, device->gate) || device->is_pmos != puller->is_pmos) {
            continue;
        }
        if (far == well) {
            return far;
        }
        if (draft->nets[far].external && !draft->nets[rail].external) {
            supply = far;
        }
    }
    return supply;
}

static void place_power_switches(SpotDraft *draft, size_t rail, SpotLevel level) {
    SpotCell *cell = draft->cell;
    draft->nets[rail] = (SpotDraftNet){.level = level, .hint = draft->nets[rail].hint};
    for (size_t i = 0; i < cell->device_count; i++) {
        SpotDevice *device = &cell->devices[i];
        size_t far = spot_device_far_end(device, rail);
        if (far == SPOT_NO_INDEX || spot_draft_is_storage(draft, far) ||
            spot_draft_is_storage(draft, device->gate) ||
            (!draft->nets[far].external && draft->nets[far].level != level)) {
            continue;
        }
        device->role = SPOT_DEVICE_POWER_SWITCH;
        draft->placed[i] = true;
        spot_device_orient(device, rail);
        if (draft->nets[far].level == SPOT_LEVEL_NONE) {
            spot_draft_tie(draft, far, level);
        }
    }
}

static SpotStatus place_puller(SpotDraft *draft, size_t index, size_t node) {
    SpotCell *cell = draft->cell;
    SpotDevice *device = &cell->devices[index];
    device->role = device->is_pmos ? SPOT_DEVICE_PULL_UP : SPOT_DEVICE_PULL_DOWN;
    device->sides = node == cell->true_net ? SPOT_SIDE_TRUE : SPOT_SIDE_FALSE;
    draft->placed[index] = true;
    spot_device_orient(device, node);

    size_t rail = device->ends[1];
    size_t supply = find_supply(draft, device, rail);
    size_t *known = device->is_pmos ? &cell->vdd_net : &cell->vss_net;
    SpotLevel level = device->is_pmos ? SPOT_LEVEL_HIGH : SPOT_LEVEL_LOW;
    if (draft->nets[supply].level != SPOT_LEVEL_NONE && draft->nets[supply].level != level) {
        return spot_draft_refuse(draft, "its %s lead to %s, which is held %s; check the supplies",
                                 device->is_pmos ? "pull-ups" : "pull-downs",
                                 spot_cell_net_name(cell, supply),
                                 device->is_pmos ? "low" : "high");
    }
    if (*known != SPOT_NO_INDEX && *known != supply) {
        spot_draft_join(draft, *known, supply, "one supply, since both feed the latch");
        return SPOT_OK;
    }
    *known = supply;
    draft->nets[supply].level = level;
    cell->nets[supply].role = device->is_pmos ? SPOT_NET_VDD : SPOT_NET_VSS;
    if (supply != rail) {
        place_power_switches(draft, rail, level);
    }
    return SPOT_OK;
}

/* Ties each sleep input so that its switch conducts. */
static SpotStatus wake(SpotDraft *draft) {
    const SpotCell *cell = draft->cell;
    for (size_t i = 0; i < cell->device_count; i++) {
        const SpotDevice *power = &cell->devices[i];
        if (power->role != SPOT_DEVICE_POWER_SWITCH || draft->nets[power->gate].level) {
            continue;
        }
        const char *name = spot_cell_net_name(cell, power->gate);
        for (size_t k = 0; k < cell->device_count; k++) {
            const SpotDevice *other = &cell->devices[k];
            bool at_latch = spot_draft_is_storage(draft, other->ends[0]) ||
                            spot_draft_is_storage(draft, other->ends[1]);
            if ((other->gate == power->gate && at_latch) ||
                spot_device_far_end(other, power->gate) != SPOT_NO_INDEX) {
                return spot_draft_refuse(draft,
                                         "%s switches its latch's supply and is no mere sleep "
                                         "input, as in a sense amplifier or a write-assist cell",
                                         name);
            }
        }
        spot_draft_tie(draft, power->gate, power->is_pmos ? SPOT_LEVEL_LOW : SPOT_LEVEL_HIGH);
        spot_draft_note(draft, "%s is taken as a sleep input, and tied %s to keep the cell powered",
                        name, power->is_pmos ? "low" : "high");
    }
    return SPOT_OK;
}

static bool is_dangling(const SpotDraft *draft, size_t net) {
    for (size_t i = 0; i < draft->cell->device_count; i++) {
        if (!draft->placed[i] && draft->cell->devices[i].gate == net) {
            return false;
        }
    }
    return !draft->nets[net].external && draft->nets[net].level == SPOT_LEVEL_NONE &&
           !spot_draft_is_storage(draft, net) && spot_draft_channel_count(draft, net) == 1;
}

static bool is_dummy(const SpotDraft *draft, const SpotDevice *device) {
    SpotLevel off = device->is_pmos ? SPOT_LEVEL_HIGH : SPOT_LEVEL_LOW;
    SpotLevel end = draft->nets[device->ends[0]].level;
    return device->ends[0] == device->ends[1] || draft->nets[device->gate].level == off ||
           (end != SPOT_LEVEL_NONE && end == draft->nets[device->ends[1]].level) ||
           is_dangling(draft, device->ends[0]) || is_dangling(draft, device->ends[1]);
}

static void place_dummies(SpotDraft *draft) {
    const SpotCell *cell = draft->cell;
    for (size_t net = 0; net < cell->net_count; net++) {
        bool is_free = draft->nets[net].level == SPOT_LEVEL_NONE && !draft->nets[net].hint &&
                       !spot_draft_is_storage(draft, net) && !spot_draft_channel_count(draft, net);
        SpotLevel well = is_free ? spot_draft_well_level(draft, net) : SPOT_LEVEL_NONE;
        if (well != SPOT_LEVEL_NONE) {
            spot_draft_tie(draft, net, well);
        }
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < cell->device_count; i++) {
            if (!draft->placed[i] && is_dummy(draft, &cell->devices[i])) {
                draft->placed[i] = changed = true;
            }
        }
    }
}

SpotStatus spot_draft_find_latch(SpotDraft *draft) {
    SpotCell *cell = draft->cell;
    size_t latches = count_latches(cell);
    if (latches == 0) {
        return refuse_without_latch(draft);
    }
    if (latches > 1) {
        return spot_draft_refuse(draft, "it has %zu latches, like an array or a flip-flop",
                                 latches);
    }
    draft->has_latch = true;
    const size_t nodes[2] = {cell->true_net, cell->false_net};
    for (size_t side = 0; side < 2; side++) {
        if (draft->nets[nodes[side]].level != SPOT_LEVEL_NONE) {
            return spot_draft_refuse(draft, "its storage node %s is tied to a supply",
                                     spot_cell_net_name(cell, nodes[side]));
        }
        cell->nets[nodes[side]].role = side ? SPOT_NET_FALSE : SPOT_NET_TRUE;
        cell->nets[nodes[side]].inverted = side;
        draft->nets[nodes[side]].external = false;
    }
    for (size_t i = 0; i < 2 * cell->device_count && !draft->joined; i++) {
        if (drives(&cell->devices[i / 2], nodes[1 - i % 2], nodes[i % 2])) {
            SPOT_TRY(place_puller(draft, i / 2, nodes[i % 2]));
        }
    }
    if (!draft->joined) {
        SPOT_TRY(wake(draft));
        place_dummies(draft);
    }
    return SPOT_OK;
}
