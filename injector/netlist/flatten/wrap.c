/* Makes one element of a kit's transistor and its parasitics. */
#include "injector/netlist/flatten/nets.h"
#include "injector/netlist/flatten/parts.h"

enum { MAX_WRAPPED = 64 };

/* A list of nets without repeats. */
typedef struct {
    size_t nets[MAX_WRAPPED * SPOT_MAX_ELEMENT_NODES + 1];
    size_t count;
} Nets;

static size_t include(Nets *list, size_t net) {
    return spot_nets_include(list->nets, &list->count, net);
}

static bool is_outer(const SpotFlat *flat, size_t net, size_t first_inner) {
    return spot_net_root(flat, net) < first_inner || flat->nets[net].is_pin ||
           flat->nets[net].may_be_supply;
}

/* Gives *whole the parts of the elements. The nets in `outer` become its first nodes, and other
 * outer ones follow. False if that makes too many. */
static bool pack(SpotFlat *flat, const SpotElement *elements, size_t count, Nets *outer,
                 size_t first_inner, SpotElement *whole) {
    Nets all = *outer;
    SPOT_AUTO(spot_text_free) SpotText key = {0};
    whole->parts = NULL;
    whole->part_count = 0;
    for (const SpotElement *element = elements; element < elements + count; element++) {
        spot_text_printf(&key, "\n%d %s", (int)element->kind, element->signature[0]);
        for (size_t i = 0; i < element->node_count; i++) {
            spot_text_printf(&key, " %zu", include(&all, element->nodes[i]));
        }
        for (size_t i = 0; i < element->part_count; i++) {
            SpotNetworkDevice part = element->parts[i];
            for (SpotNetworkPin *pin = part.pins; pin < part.pins + part.pin_count; pin++) {
                size_t net = pin->contact ? element->nodes[pin->contact - 1] : pin->node;
                bool is_contact = pin->contact && is_outer(flat, net, first_inner);
                *pin = is_contact ? (SpotNetworkPin){0, (uint32_t)include(outer, net) + 1}
                                  : (SpotNetworkPin){(SpotNodeIndex)net, 0};
            }
            SPOT_PUSH(whole->parts, whole->part_count, part);
        }
    }
    spot_arena_adopt(flat->arena, whole->parts);
    for (size_t i = 0; i < outer->count && i < SPOT_MAX_ELEMENT_NODES; i++) {
        whole->nodes[i] = outer->nets[i];
        spot_text_printf(&key, " pin %zu", include(&all, outer->nets[i]));
    }
    whole->node_count = outer->count;
    whole->signature[0] = spot_flat_name(flat, "device", &key);
    whole->signature[1] = spot_arena_format(flat->arena, "%s reversed", whole->signature[0]);
    return outer->count <= SPOT_MAX_ELEMENT_NODES;
}

/* Adds the outer net that resistors and sources lead to from `start`. None if there are several: a
 * resistor between two pins is a load of the cell, not a parasitic of the transistor. */
static void add_terminal(const SpotFlat *flat, const SpotElement *elements, size_t count,
                         size_t first_net, size_t start, Nets *terminals) {
    Nets reached = {{start}, 1};
    size_t terminal = 0;
    size_t terminal_count = 0;
    for (size_t next = 0; next < reached.count; next++) {
        size_t net = reached.nets[next];
        if (is_outer(flat, net, first_net)) {
            terminal = net;
            terminal_count++;
        }
        for (const SpotElement *link = elements; link < elements + count; link++) {
            if ((link->kind == SPOT_PART_RESISTOR || link->kind == SPOT_PART_SOURCE) &&
                (link->nodes[0] == net || link->nodes[1] == net)) {
                include(&reached, link->nodes[link->nodes[0] == net]);
            }
        }
    }
    if (terminal_count == 1) {
        include(terminals, terminal);
    }
}

/* Within a wrapper, a nested instance's pins are the wrapper's own nets. */
static size_t own_net(const SpotFlat *flat, size_t net, size_t first_net) {
    while (flat->nets[net].joined != net && flat->nets[net].joined >= first_net) {
        net = flat->nets[net].joined;
    }
    return net;
}

void spot_wrap_transistor(SpotFlat *flat, const SpotElementCard *instance, size_t first_element,
                          size_t first_net) {
    size_t count = flat->circuit->element_count - first_element;
    if (count == 0 || count > MAX_WRAPPED) {
        return;
    }
    SpotElement *elements = &flat->circuit->elements[first_element];
    size_t core = 0;
    size_t transistors = 0;
    for (size_t i = 0; i < count; i++) {
        core = spot_element_is_transistor(&elements[i]) ? i : core;
        transistors += spot_element_is_transistor(&elements[i]);
    }
    if (count > 1 && transistors != 1) {
        return;
    }
    for (SpotElement *element = elements; element < elements + count; element++) {
        for (size_t i = 0; i < element->node_count; i++) {
            element->nodes[i] = own_net(flat, element->nodes[i], first_net);
        }
    }
    SpotElement whole = elements[core];
    Nets terminals = {0};
    for (size_t i = 0; count > 1 && i < SPOT_TERMINALS; i++) {
        add_terminal(flat, elements, count, first_net, whole.nodes[i], &terminals);
    }
    /* Without four terminals of its own, the transistor and its parasitics stay apart. */
    if (count == 1 || (terminals.count == SPOT_TERMINALS &&
                       pack(flat, elements, count, &terminals, first_net, &whole))) {
        spot_flat_locate(flat, instance, &whole);
        *elements = whole;
        flat->circuit->element_count = first_element + 1;
    }
}
