/* The second stage: the two cross-coupled inverters. */
#include "injector/cell/roles/latch.h"

/* Whether the device joins `net` to `output`, under the control of something outside the latch. */
static bool is_switch(const SpotDevice *device, size_t net, size_t input, size_t output) {
    return spot_device_far_end(device, net) == output && device->gate != input &&
           device->gate != output;
}

/* The net at which the device drives `output` as part of an inverter: the output itself or the
 * net behind a switch. SPOT_NO_INDEX if it does not. */
static size_t driven_net(SpotLatchSearch search, const SpotDevice *device, size_t input,
                         size_t output) {
    size_t far = spot_device_far_end(device, output);
    if (device->gate != input || far != SPOT_NO_INDEX) {
        return device->gate == input && far != input ? output : SPOT_NO_INDEX;
    }
    for (size_t i = 0; search.nets && i < 2 * search.count; i++) {
        size_t net = device->ends[i % 2];
        if (!search.nets[net].external && net != input &&
            is_switch(&search.devices[i / 2], net, input, output)) {
            return net;
        }
    }
    return SPOT_NO_INDEX;
}

static bool has_inverter(SpotLatchSearch search, size_t input, size_t output) {
    bool found[2] = {false, false};
    for (const SpotDevice *next = search.devices; next < search.devices + search.count; next++) {
        found[next->is_pmos] |= driven_net(search, next, input, output) != SPOT_NO_INDEX;
    }
    return input != output && found[0] && found[1];
}

/* The cursor runs over the two channel ends of each device. */
bool spot_latch_next(SpotLatchSearch search, size_t *cursor, size_t nodes[2]) {
    const SpotDevice *devices = search.devices;
    for (; *cursor < 2 * search.count; ++*cursor) {
        size_t one = devices[*cursor / 2].gate;
        size_t other = devices[*cursor / 2].ends[*cursor % 2];
        bool seen = !search.nets && one > other;
        for (size_t k = 0; k < *cursor; k++) {
            seen |= devices[k / 2].gate == one && devices[k / 2].ends[k % 2] == other;
        }
        if (!seen && has_inverter((SpotLatchSearch){devices, search.count, NULL}, one, other) &&
            has_inverter(search, other, one)) {
            nodes[0] = one;
            nodes[1] = other;
            ++*cursor;
            return true;
        }
    }
    return false;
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

static SpotStatus refuse_without_latch(SpotRoles *roles) {
    const SpotCell *cell = roles->cell;
    for (size_t i = 0; i < cell->device_count; i++) {
        const SpotDevice *device = &cell->devices[i];
        size_t node = spot_device_far_end(device, device->gate);
        if (node != SPOT_NO_INDEX && is_tied_latch(cell, device->gate, node)) {
            roles->has_latch = true;
            return spot_roles_refuse(roles,
                                     "one storage node is tied to the supply (%s), as in a replica "
                                     "cell; give the array's own cell",
                                     spot_cell_net_name(cell, device->gate));
        }
    }
    return spot_roles_refuse(roles, "it has no latch of two cross-coupled CMOS inverters");
}

static void place(SpotRoles *roles, size_t index, SpotDeviceRole role, size_t near, uint8_t side) {
    SpotDevice *device = &roles->cell->devices[index];
    device->role = role;
    device->sides = side;
    roles->placed[index] = true;
    spot_device_orient(device, near);
    if (!spot_roles_is_storage(roles, near)) {
        roles->cell->nets[near].sides = side;
    }
}

/* The pull-up or pull-down that is stacked under `device`, or SPOT_NO_INDEX. Only transistors that
 * `output` gates, as in a Schmitt trigger, may share the net between the two. */
static size_t find_stacked(const SpotRoles *roles, const SpotDevice *device, size_t output) {
    size_t below = device->ends[1];
    size_t found = SPOT_NO_INDEX;
    size_t count = 0;
    for (size_t i = 0; i < roles->cell->device_count; i++) {
        const SpotDevice *next = &roles->cell->devices[i];
        size_t far = spot_device_far_end(next, below);
        if (roles->placed[i]) {
            count += next != device && far != SPOT_NO_INDEX ? 2 : 0; /* a rail of both inverters */
            continue;
        }
        if (far != SPOT_NO_INDEX && (next->gate != output || spot_roles_is_storage(roles, far))) {
            bool continues = next->gate == device->gate && next->is_pmos == device->is_pmos;
            found = continues ? i : SPOT_NO_INDEX;
            count++;
        }
    }
    bool is_private =
        spot_roles_is_inner(roles, below) && spot_roles_well_level(roles, below) == SPOT_LEVEL_NONE;
    return is_private && count == 1 ? found : SPOT_NO_INDEX;
}

/* Places a pull-up or pull-down at `net`, and all that is stacked under it. */
static void place_puller(SpotRoles *roles, size_t index, size_t net, uint8_t side) {
    const SpotCell *cell = roles->cell;
    const SpotDevice *device = &cell->devices[index];
    place(roles, index, device->is_pmos ? SPOT_DEVICE_PULL_UP : SPOT_DEVICE_PULL_DOWN, net, side);
    size_t next =
        find_stacked(roles, device, side == SPOT_SIDE_TRUE ? cell->true_net : cell->false_net);
    if (next == SPOT_NO_INDEX) {
        return;
    }
    size_t below = device->ends[1];
    place_puller(roles, next, below, side);
    for (size_t i = 0; i < cell->device_count; i++) {
        if (!roles->placed[i] && spot_device_far_end(&cell->devices[i], below) != SPOT_NO_INDEX) {
            place(roles, i, SPOT_DEVICE_HYSTERESIS, below, side);
        }
    }
}

static void place_inverter(SpotRoles *roles, size_t input, size_t output, SpotLatchSearch search) {
    const SpotCell *cell = roles->cell;
    uint8_t side = output == cell->true_net ? SPOT_SIDE_TRUE : SPOT_SIDE_FALSE;
    size_t driven[2] = {SPOT_NO_INDEX, SPOT_NO_INDEX};
    for (size_t i = 0; i < cell->device_count; i++) {
        size_t net = driven_net(search, &cell->devices[i], input, output);
        if (net == SPOT_NO_INDEX || roles->placed[i]) {
            continue;
        }
        driven[cell->devices[i].is_pmos] = net;
        for (size_t k = 0; k < cell->device_count; k++) {
            if (is_switch(&cell->devices[k], net, input, output)) {
                place(roles, k, SPOT_DEVICE_FEEDBACK_SWITCH, output, side);
            }
        }
        place_puller(roles, i, net, side);
    }
    if (driven[0] == driven[1] && driven[0] != output && driven[0] != SPOT_NO_INDEX) {
        roles->nets[driven[0]].is_echo = true;
    }
}

SpotStatus spot_roles_find_latch(SpotRoles *roles) {
    SpotCell *cell = roles->cell;
    const SpotLatchSearch plain = {cell->devices, cell->device_count, NULL};
    size_t nodes[2] = {0};
    SpotLatchSearch search = plain;
    search.nets = spot_latch_next(plain, &(size_t){0}, nodes) ? NULL : roles->nets;
    size_t latches = 0;
    for (size_t cursor = 0; spot_latch_next(search, &cursor, nodes);) {
        latches++;
    }
    if (latches == 0) {
        return refuse_without_latch(roles);
    }
    if (latches > 1) {
        return spot_roles_refuse(roles, "it has %zu latches, like an array or a flip-flop",
                                 latches);
    }
    roles->has_latch = true;
    cell->true_net = nodes[0];
    cell->false_net = nodes[1];
    for (size_t side = 0; side < 2; side++) {
        if (roles->nets[nodes[side]].level != SPOT_LEVEL_NONE) {
            return spot_roles_refuse(roles, "its storage node %s is tied to a supply",
                                     spot_cell_net_name(cell, nodes[side]));
        }
        cell->nets[nodes[side]].role = side ? SPOT_NET_FALSE : SPOT_NET_TRUE;
        cell->nets[nodes[side]].inverted = side;
        roles->nets[nodes[side]].external = false;
    }
    place_inverter(roles, cell->true_net, cell->false_net, plain);
    place_inverter(roles, cell->false_net, cell->true_net, search);
    return SPOT_OK;
}
