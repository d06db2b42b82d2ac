#include "injector/netlist/flatten/nets.h"

#include <assert.h>
#include <string.h>

static const char high_names[] = "vdd vcc vpwr vpb vdd! vcc! vpwr!";
static const char low_names[] = "vss vee vgnd vnb vsub vsubs gnd 0 vss! vgnd! gnd!";

static bool ends_in_bang(const char *name) {
    const char *bang = strrchr(name, '!');
    return bang && bang > name && !bang[1];
}

bool spot_net_has_supply_name(const char *name) {
    return spot_word_is_in(name, high_names) || spot_word_is_in(name, low_names);
}

size_t spot_nets_include(size_t *list, size_t *count, size_t net) {
    size_t index = 0;
    while (index < *count && list[index] != net) {
        index++;
    }
    list[index] = net;
    *count += index == *count;
    return index;
}

static void name_net(SpotFlat *flat, const SpotFrame *frame, const char *name, size_t net) {
    size_t *index = SPOT_ARENA_NEW(flat->arena, size_t);
    *index = net;
    spot_symbols_set(frame->nets, name, index);
}

size_t spot_net_add(SpotFlat *flat, const SpotFrame *frame, const char *name) {
    frame = strcmp(name, "0") == 0 ? flat->root : frame;
    const size_t *known = spot_symbols_get(frame->nets, name);
    if (known) {
        return *known;
    }
    size_t index = flat->net_count;
    SpotFlatNet net = {.name = spot_arena_format(flat->arena, "%s%s", frame->path, name),
                       .joined = index};
    net.is_ground = net.is_pin = strcmp(name, "0") == 0;
    SPOT_PUSH(flat->nets, flat->net_count, net);
    name_net(flat, frame, name, index);
    return index;
}

size_t spot_net_find(SpotFlat *flat, const SpotFrame *frame, const char *name) {
    const size_t *known = spot_symbols_get(frame->nets, name);
    bool is_global = spot_symbols_get(flat->netlist->globals, name) != NULL;
    if (known || !(is_global || ends_in_bang(name) || spot_net_has_supply_name(name))) {
        return spot_net_add(flat, frame, name);
    }
    known = spot_symbols_get(flat->root->nets, name);
    if (known) {
        return *known;
    }
    if (spot_word_is_in(name, "gnd gnd!")) {
        size_t ground = spot_net_add(flat, flat->root, "0");
        name_net(flat, flat->root, name, ground);
        return ground;
    }
    size_t net = spot_net_add(flat, flat->root, name);
    flat->nets[net].is_pin |= is_global;
    flat->nets[net].may_be_supply = true;
    return net;
}

size_t spot_net_root(const SpotFlat *flat, size_t net) {
    assert(net < flat->net_count);
    while (flat->nets[net].joined != net) {
        net = flat->nets[net].joined;
    }
    return net;
}

/* The older net stands for both, so the name from higher in the hierarchy survives. */
void spot_net_join(SpotFlat *flat, size_t one, size_t other) {
    one = spot_net_root(flat, one);
    other = spot_net_root(flat, other);
    SpotFlatNet *kept = &flat->nets[one < other ? one : other];
    SpotFlatNet *merged = &flat->nets[one < other ? other : one];
    merged->joined = kept->joined;
    kept->is_pin |= merged->is_pin;
    kept->is_ground |= merged->is_ground;
    kept->may_be_supply |= merged->may_be_supply;
}

void spot_net_join_inner(SpotFlat *flat, size_t one, size_t other) {
    size_t later = one > other ? one : other;
    const SpotFlatNet *net = &flat->nets[later];
    if (net->joined == later && !net->is_pin && !net->may_be_supply &&
        spot_net_root(flat, one + other - later) != later) {
        flat->nets[later].joined = one + other - later;
    } else {
        spot_net_join(flat, one, other);
    }
}

bool spot_net_is_rail(const SpotFlat *flat, size_t net, bool high) {
    return spot_word_is_in(flat->nets[spot_net_root(flat, net)].name,
                           high ? high_names : low_names);
}

void spot_net_attach(SpotFlat *flat, size_t pin, size_t outside) {
    if (flat->nets[pin].joined == pin && !flat->nets[pin].is_ground) {
        flat->nets[pin].joined = outside;
    } else {
        spot_net_join(flat, pin, outside);
    }
}

enum { N_CHANNEL = 1, P_CHANNEL = 2, GATE = 4, BULK = 8 };

/* What each net touches. The caller frees the array. */
static unsigned *find_contacts(const SpotFlat *flat) {
    unsigned *contacts = spot_alloc(flat->net_count + 1, sizeof *contacts);
    for (size_t i = 0; i < flat->circuit->element_count; i++) {
        const SpotElement *part = &flat->circuit->elements[i];
        unsigned channel = part->kind == SPOT_PART_NMOS ? N_CHANNEL : P_CHANNEL;
        const unsigned kinds[] = {channel, GATE, channel, BULK};
        for (size_t j = 0; j < SPOT_COUNT(kinds) && spot_element_is_transistor(part); j++) {
            contacts[spot_net_root(flat, part->nodes[j])] |= kinds[j];
        }
    }
    return contacts;
}

static bool has_rail(const SpotFlat *flat, const unsigned *contacts, const char *names,
                     unsigned channel) {
    for (size_t i = 0; i < flat->net_count; i++) {
        if (flat->nets[i].is_pin && (contacts[i] & channel) &&
            spot_word_is_in(flat->nets[i].name, names)) {
            return true;
        }
    }
    return false;
}

/* The name is not enough: Q! may be a storage node, and vgnd a rail behind a sleep transistor. */
static bool is_supply(const SpotFlat *flat, const unsigned *contacts, size_t net) {
    const char *name = flat->nets[net].name;
    unsigned touched = contacts[net];
    if (touched & BULK) {
        return true;
    }
    if ((touched & N_CHANNEL) && (touched & P_CHANNEL)) {
        return false;
    }
    if (!spot_net_has_supply_name(name)) {
        return touched != (N_CHANNEL | GATE);
    }
    return spot_word_is_in(name, high_names) ? !has_rail(flat, contacts, high_names, P_CHANNEL)
                                             : !has_rail(flat, contacts, low_names, N_CHANNEL);
}

void spot_nets_expose_supplies(SpotFlat *flat) {
    SPOT_AUTO_FREE unsigned *contacts = find_contacts(flat);
    for (size_t i = 0; i < flat->net_count; i++) {
        SpotFlatNet *net = &flat->nets[i];
        if (net->joined != i || !net->may_be_supply || net->is_pin ||
            !is_supply(flat, contacts, i)) {
            continue;
        }
        net->is_pin = true;
        if (flat->root->subcircuit->outer) {
            SPOT_FLAT_NOTE(flat, "%s is not in the pin list; it is taken to be a global net",
                           net->name);
        }
    }
}
