#include "injector/inject/cut.h"

#include "base/memory.h"

static size_t node_of(const SpotCell *cell, SpotContact contact) {
    return cell->circuit->elements[contact.element].nodes[contact.slot];
}

bool spot_wire_cut_has(const SpotWireCut *cut, size_t element, size_t slot) {
    for (size_t i = 0; i < cut->count; i++) {
        if (cut->contacts[i].element == element && cut->contacts[i].slot == slot) {
            return true;
        }
    }
    return false;
}

static bool is_at_one_node(const SpotCell *cell, const SpotWireCut *cut) {
    for (size_t i = 1; i < cut->count; i++) {
        if (node_of(cell, cut->contacts[i]) != node_of(cell, cut->contacts[0])) {
            return false;
        }
    }
    return true;
}

/* Finds the far end of the one wire that feeds `node`. False if the node also serves something
 * that is not cut, capacitors aside. */
static bool find_feed(const SpotCell *cell, const SpotWireCut *cut, size_t node,
                      SpotContact *feed) {
    size_t net = cell->net_of_node[node];
    size_t feeds = 0;
    for (size_t i = 0; i < cell->circuit->element_count; i++) {
        const SpotElement *element = &cell->circuit->elements[i];
        for (size_t slot = 0; slot < element->node_count; slot++) {
            if (element->nodes[slot] != node || element->kind == SPOT_PART_CAPACITOR ||
                spot_wire_cut_has(cut, i, slot)) {
                continue;
            }
            if (element->kind != SPOT_PART_RESISTOR ||
                cell->net_of_node[element->nodes[!slot]] != net) {
                return false;
            }
            *feed = (SpotContact){i, !slot};
            feeds++;
        }
    }
    return feeds == 1 && !cell->is_terminal[node] && node != cell->nets[net].node;
}

/* Moves the cut up by one wire, if it can. */
static bool climb(const SpotCell *cell, SpotWireCut *cut) {
    for (size_t i = 0; i < cut->count; i++) {
        size_t node = node_of(cell, cut->contacts[i]);
        SpotContact feed = {0};
        if (find_feed(cell, cut, node, &feed)) {
            size_t kept = 0;
            for (size_t k = 0; k < cut->count; k++) {
                cut->contacts[kept] = cut->contacts[k];
                kept += node_of(cell, cut->contacts[k]) != node;
            }
            cut->contacts[kept] = feed;
            cut->count = kept + 1;
            return true;
        }
    }
    return false;
}

SpotWireCut spot_wire_cut_find(const SpotCell *cell, const SpotDefect *defect) {
    SpotWireCut cut = {0};
    if (defect->is_in_wire) {
        SPOT_PUSH(cut.contacts, cut.count, defect->wire);
        cut.node = node_of(cell, defect->wire);
        return cut;
    }
    for (size_t i = 0; i < defect->contact_count; i++) {
        SPOT_PUSH(cut.contacts, cut.count, defect->contacts[i]);
    }
    bool shared = defect->place == SPOT_PLACE_SHARED;
    for (bool moved = true; moved;) {
        moved = (shared || !is_at_one_node(cell, &cut)) && climb(cell, &cut);
    }
    cut.node = cut.count && !shared && is_at_one_node(cell, &cut)
                   ? node_of(cell, cut.contacts[0])
                   : cell->nets[defect->ends[0].net].node;
    return cut;
}
