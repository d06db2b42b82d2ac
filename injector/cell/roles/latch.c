/* The second stage: the two cross-coupled inverters. */
#include "injector/cell/roles/draft.h"

/* Whether the device joins `net` to `output`, under the control of something outside the latch. */
static bool is_switch(const SpotDevice *device, size_t net, size_t input, size_t output) {
    return spot_device_far_end(device, net) == output && device->gate != input &&
           device->gate != output;
}

/* The net at which the device drives `output` as part of an inverter: the output itself or, if
 * `switched`, the net behind a switch. SPOT_NO_INDEX if it does not. */
static size_t driven_net(const SpotDraft *draft, const SpotDevice *device, size_t input,
                         size_t output, bool switched) {
    size_t far = spot_device_far_end(device, output);
    if (device->gate != input || far != SPOT_NO_INDEX) {
        return device->gate == input && far != input ? output : SPOT_NO_INDEX;
    }
    for (size_t i = 0; switched && i < 2 * draft->cell->device_count; i++) {
        size_t net = device->ends[i % 2];
        if (!draft->nets[net].external && net != input &&
            is_switch(&draft->cell->devices[i / 2], net, input, output)) {
            return net;
        }
    }
    return SPOT_NO_INDEX;
}

static bool has_inverter(const SpotDraft *draft, size_t input, size_t output, bool switched) {
    bool found[2] = {false, false};
    for (size_t i = 0; i < draft->cell->device_count; i++) {
        const SpotDevice *device = &draft->cell->devices[i];
        found[device->is_pmos] |=
            driven_net(draft, device, input, output, switched) != SPOT_NO_INDEX;
    }
    return input != output && found[0] && found[1];
}

/* Counts the latches, and takes the nodes of the last as the storage nodes. If `switched`, the
 * inverter that drives the true node may do so through switches. */
static size_t count_latches(const SpotDraft *draft, bool switched) {
    SpotCell *cell = draft->cell;
    size_t count = 0;
    for (size_t i = 0; i < 2 * cell->device_count; i++) {
        size_t one = cell->devices[i / 2].gate;
        size_t other = cell->devices[i / 2].ends[i % 2];
        bool seen = false;
        for (size_t k = 0; k < i; k++) {
            seen |= cell->devices[k / 2].gate == one && cell->devices[k / 2].ends[k % 2] == other;
        }
        if ((switched || one < other) && !seen && has_inverter(draft, one, other, false) &&
            has_inverter(draft, other, one, switched)) {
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

static void place(SpotDraft *draft, size_t index, SpotDeviceRole role, size_t near, uint8_t side) {
    SpotDevice *device = &draft->cell->devices[index];
    device->role = role;
    device->sides = side;
    draft->placed[index] = true;
    spot_device_orient(device, near);
    if (!spot_draft_is_storage(draft, near)) {
        draft->cell->nets[near].sides = side;
    }
}

/* The pull-up or pull-down that is stacked under `device`, or SPOT_NO_INDEX. Only transistors that
 * `output` gates, as in a Schmitt trigger, may share the net between the two. */
static size_t find_stacked(const SpotDraft *draft, const SpotDevice *device, size_t output) {
    size_t below = device->ends[1];
    size_t found = SPOT_NO_INDEX;
    size_t count = 0;
    for (size_t i = 0; i < draft->cell->device_count; i++) {
        const SpotDevice *next = &draft->cell->devices[i];
        size_t far = draft->placed[i] ? SPOT_NO_INDEX : spot_device_far_end(next, below);
        if (far != SPOT_NO_INDEX && (next->gate != output || spot_draft_is_storage(draft, far))) {
            bool continues = next->gate == device->gate && next->is_pmos == device->is_pmos;
            found = continues ? i : SPOT_NO_INDEX;
            count++;
        }
    }
    bool is_private =
        spot_draft_is_inner(draft, below) && spot_draft_well_level(draft, below) == SPOT_LEVEL_NONE;
    return is_private && count == 1 ? found : SPOT_NO_INDEX;
}

/* Places a pull-up or pull-down at `net`, and all that is stacked under it. */
static void place_puller(SpotDraft *draft, size_t index, size_t net, uint8_t side) {
    const SpotCell *cell = draft->cell;
    const SpotDevice *device = &cell->devices[index];
    place(draft, index, device->is_pmos ? SPOT_DEVICE_PULL_UP : SPOT_DEVICE_PULL_DOWN, net, side);
    size_t next =
        find_stacked(draft, device, side == SPOT_SIDE_TRUE ? cell->true_net : cell->false_net);
    if (next == SPOT_NO_INDEX) {
        return;
    }
    size_t below = device->ends[1];
    place_puller(draft, next, below, side);
    for (size_t i = 0; i < cell->device_count; i++) {
        if (!draft->placed[i] && spot_device_far_end(&cell->devices[i], below) != SPOT_NO_INDEX) {
            place(draft, i, SPOT_DEVICE_HYSTERESIS, below, side);
        }
    }
}

static void place_inverter(SpotDraft *draft, size_t input, size_t output, bool switched) {
    const SpotCell *cell = draft->cell;
    uint8_t side = output == cell->true_net ? SPOT_SIDE_TRUE : SPOT_SIDE_FALSE;
    size_t driven[2] = {SPOT_NO_INDEX, SPOT_NO_INDEX};
    for (size_t i = 0; i < cell->device_count; i++) {
        size_t net = driven_net(draft, &cell->devices[i], input, output, switched);
        if (net == SPOT_NO_INDEX || draft->placed[i]) {
            continue;
        }
        driven[cell->devices[i].is_pmos] = net;
        for (size_t k = 0; k < cell->device_count; k++) {
            if (is_switch(&cell->devices[k], net, input, output)) {
                place(draft, k, SPOT_DEVICE_FEEDBACK_SWITCH, output, side);
            }
        }
        place_puller(draft, i, net, side);
    }
    if (driven[0] == driven[1] && driven[0] != output && driven[0] != SPOT_NO_INDEX) {
        draft->nets[driven[0]].is_echo = true;
    }
}

SpotStatus spot_draft_find_latch(SpotDraft *draft) {
    SpotCell *cell = draft->cell;
    bool switched = count_latches(draft, false) == 0;
    size_t latches = count_latches(draft, switched);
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
    place_inverter(draft, cell->true_net, cell->false_net, false);
    place_inverter(draft, cell->false_net, cell->true_net, switched);
    return SPOT_OK;
}
