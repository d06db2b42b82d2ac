#include "injector/cell/periphery.h"

#include "injector/cell/roles/latch.h"
#include "injector/cell/sets.h"

#include <stdlib.h>

/* Nets are known by their first node. */
typedef struct {
    SpotCircuit *circuit;
    size_t *wires;
    SpotDevice *transistors; /* with only their type and nets */
    size_t *elements;        /* per transistor */
    size_t count;
    size_t storage[2], supply, ground; /* of the cell, once it is found */
    bool needs_precharge;              /* only a precharged pair counts as bit lines */
} Deck;

static size_t net_at(const Deck *deck, const SpotElement *element, size_t slot) {
    return spot_sets_find(deck->wires, element->nodes[slot]);
}

static Deck deck_new(SpotCircuit *circuit) {
    Deck deck = {.circuit = circuit,
                 .wires = spot_wires_new(circuit),
                 .transistors = spot_alloc(circuit->element_count, sizeof *deck.transistors),
                 .elements = spot_alloc(circuit->element_count, sizeof *deck.elements)};
    for (size_t i = 0; i < circuit->element_count; i++) {
        const SpotElement *element = &circuit->elements[i];
        if (spot_element_is_transistor(element)) {
            deck.elements[deck.count] = i;
            deck.transistors[deck.count++] = (SpotDevice){
                .is_pmos = element->kind == SPOT_PART_PMOS,
                .gate = net_at(&deck, element, SPOT_GATE),
                .ends = {net_at(&deck, element, SPOT_DRAIN), net_at(&deck, element, SPOT_SOURCE)}};
        }
    }
    return deck;
}

/* Where the first transistor of that type and gate leads from `net`, or SPOT_NO_INDEX. */
static size_t follow(const Deck *deck, bool is_pmos, size_t gate, size_t net) {
    for (size_t i = 0; i < deck->count; i++) {
        const SpotDevice *transistor = &deck->transistors[i];
        if (transistor->is_pmos == is_pmos && transistor->gate == gate &&
            spot_device_far_end(transistor, net) != SPOT_NO_INDEX) {
            return spot_device_far_end(transistor, net);
        }
    }
    return SPOT_NO_INDEX;
}

static bool is_storage(const Deck *deck, size_t net) {
    return net == deck->storage[0] || net == deck->storage[1];
}

static bool is_pin(const Deck *deck, size_t net) {
    bool found = false;
    for (size_t node = 0; node < deck->circuit->node_count; node++) {
        found |= deck->circuit->nodes[node].is_pin && spot_sets_find(deck->wires, node) == net;
    }
    return found;
}

/* The rail that both inverters' transistors of one type stand on, or SPOT_NO_INDEX. */
static size_t common_rail(const Deck *deck, bool is_pmos) {
    size_t rail = follow(deck, is_pmos, deck->storage[0], deck->storage[1]);
    return rail == follow(deck, is_pmos, deck->storage[1], deck->storage[0]) ? rail : SPOT_NO_INDEX;
}

/* Whether one gate, which is not the latch's, pulls both nets up. */
static bool are_precharged(const Deck *deck, size_t one, size_t other) {
    for (size_t i = 0; i < deck->count; i++) {
        const SpotDevice *pull = &deck->transistors[i];
        if (pull->is_pmos && spot_device_far_end(pull, one) == deck->supply &&
            !is_storage(deck, pull->gate) &&
            follow(deck, true, pull->gate, other) == deck->supply) {
            return true;
        }
    }
    return false;
}

/* Whether more than a further pass gate lies beyond the net, which could else be inside a cell: a
 * source, a load, a transistor to a rail, or two more channels. */
static bool is_driven_line(const Deck *deck, size_t net) {
    size_t channels = 0;
    bool found = false;
    for (size_t i = 0; i < deck->count; i++) {
        size_t far = spot_device_far_end(&deck->transistors[i], net);
        channels += far != SPOT_NO_INDEX;
        found |= (far == deck->supply || far == deck->ground) &&
                 !is_storage(deck, deck->transistors[i].gate);
    }
    for (size_t i = 0; i < deck->circuit->element_count; i++) {
        const SpotElement *load = &deck->circuit->elements[i];
        found |= load->kind == SPOT_PART_CAPACITOR && load->value > SPOT_MAX_PARASITIC_FARADS &&
                 (net_at(deck, load, 0) == net || net_at(deck, load, 1) == net);
    }
    return net != deck->supply && net != deck->ground && !is_storage(deck, net) &&
           (found || channels >= 3 || is_pin(deck, net));
}

/* Whether two NMOS pass gates on one word line lead to a pair of bit lines. With `wanted`, that
 * must be one of the two; else it is SPOT_NO_INDEX. */
static bool has_port(const Deck *deck, size_t wanted) {
    for (size_t i = 0; i < deck->count; i++) {
        const SpotDevice *pass = &deck->transistors[i];
        size_t line = spot_device_far_end(pass, deck->storage[0]);
        if (pass->is_pmos || line == SPOT_NO_INDEX || is_storage(deck, pass->gate)) {
            continue;
        }
        size_t other = follow(deck, false, pass->gate, deck->storage[1]);
        if (other != SPOT_NO_INDEX && other != line &&
            (wanted == SPOT_NO_INDEX || wanted == line || wanted == other) &&
            (deck->needs_precharge ? are_precharged(deck, line, other)
                                   : is_driven_line(deck, line) && is_driven_line(deck, other))) {
            return true;
        }
    }
    return false;
}

/* A sense amplifier is a latch too, but its pass gates lead to no precharged lines, or are PMOS. */
static bool find_only_cell(Deck *deck) {
    size_t cells = 0;
    Deck trial = *deck;
    SpotLatchSearch search = {deck->transistors, deck->count, NULL};
    for (size_t cursor = 0; spot_latch_next(search, &cursor, trial.storage);) {
        trial.supply = common_rail(&trial, true);
        trial.ground = common_rail(&trial, false);
        if (trial.supply != SPOT_NO_INDEX && trial.ground != SPOT_NO_INDEX &&
            has_port(&trial, SPOT_NO_INDEX)) {
            *deck = trial;
            cells++;
        }
    }
    return cells == 1;
}

/* An NMOS reaches it, and a PMOS pulls it up that is neither the cell's nor half of an inverter. */
static bool is_bit_line(const Deck *deck, const bool *inside, size_t net) {
    bool reached = false;
    bool pulled = false;
    for (size_t i = 0; i < deck->count; i++) {
        const SpotDevice *other = &deck->transistors[i];
        size_t far = spot_device_far_end(other, net);
        reached |= !other->is_pmos && far != SPOT_NO_INDEX;
        pulled |= other->is_pmos && far == deck->supply && !inside[other->gate] &&
                  follow(deck, false, other->gate, net) == SPOT_NO_INDEX;
    }
    return reached && pulled;
}

static bool is_outside(const Deck *deck, const bool *inside, size_t net) {
    return net == deck->supply || net == deck->ground || is_bit_line(deck, inside, net) ||
           is_pin(deck, net) || (!deck->needs_precharge && has_port(deck, net));
}

/* Marks the transistors that the storage nodes reach, short of the rails and the lines. */
static void keep_cell(const Deck *deck, bool *kept) {
    SPOT_AUTO_FREE bool *inside = spot_alloc(deck->circuit->node_count, sizeof *inside);
    inside[deck->storage[0]] = inside[deck->storage[1]] = true;
    for (bool grew = true; grew;) {
        grew = false;
        for (size_t i = 0; i < deck->count; i++) {
            const SpotDevice *next = &deck->transistors[i];
            if (kept[deck->elements[i]] ||
                !(inside[next->gate] || inside[next->ends[0]] || inside[next->ends[1]])) {
                continue;
            }
            kept[deck->elements[i]] = grew = true;
            for (size_t end = 0; end < 2; end++) {
                inside[next->ends[end]] |= !is_outside(deck, inside, next->ends[end]);
            }
        }
    }
}

/* Adds the other elements that lie between the cell's nets. */
static void keep_parasitics(const Deck *deck, bool *kept) {
    const SpotCircuit *circuit = deck->circuit;
    SPOT_AUTO_FREE bool *used = spot_alloc(circuit->node_count, sizeof *used);
    for (size_t i = 0; i < circuit->element_count; i++) {
        for (size_t slot = 0; kept[i] && slot < circuit->elements[i].node_count; slot++) {
            used[net_at(deck, &circuit->elements[i], slot)] = true;
        }
    }
    for (size_t i = 0; i < circuit->element_count; i++) {
        const SpotElement *element = &circuit->elements[i];
        bool within = !spot_element_is_transistor(element);
        for (size_t slot = 0; slot < element->node_count; slot++) {
            within &=
                used[net_at(deck, element, slot)] || circuit->nodes[element->nodes[slot]].is_ground;
        }
        kept[i] |= within;
    }
}

static void drop_others(SpotCircuit *circuit, const bool *kept) {
    SPOT_AUTO(spot_text_free) SpotText names = {0};
    size_t count = 0;
    for (size_t i = 0; i < circuit->element_count; i++) {
        if (kept[i]) {
            circuit->elements[count++] = circuit->elements[i];
        } else {
            spot_text_join(&names, " ", circuit->elements[i].name);
        }
    }
    circuit->element_count = count;
    SPOT_CIRCUIT_NOTE(circuit, "taken as the deck's periphery, and left out: %s",
                      spot_text_get(&names));
}

void spot_circuit_drop_periphery(SpotCircuit *circuit, bool needs_precharge) {
    if (circuit->has_pin_list) {
        return;
    }
    Deck deck = deck_new(circuit);
    deck.needs_precharge = needs_precharge;
    if (find_only_cell(&deck)) {
        SPOT_AUTO_FREE bool *kept = spot_alloc(circuit->element_count, sizeof *kept);
        keep_cell(&deck, kept);
        keep_parasitics(&deck, kept);
        drop_others(circuit, kept);
    }
    free(deck.elements);
    free(deck.transistors);
    free(deck.wires);
}
