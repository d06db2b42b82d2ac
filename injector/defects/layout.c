#include "injector/defects/layout.h"

#include "injector/defects/place.h"
#include "injector/defects/split.h"

#include <math.h>
#include <string.h>

/* By pair of nets, both ways round. */
static double *sum_farads(const SpotCell *cell) {
    size_t count = cell->net_count;
    double *farads = spot_alloc(count * count, sizeof *farads);
    for (size_t i = 0; i < cell->circuit->element_count; i++) {
        const SpotElement *element = &cell->circuit->elements[i];
        if (element->kind != SPOT_PART_CAPACITOR || spot_cell_is_deck_load(cell, i)) {
            continue;
        }
        size_t one = cell->net_of_node[element->nodes[0]];
        size_t other = cell->net_of_node[element->nodes[1]];
        if (one != other && cell->nets[one].role != SPOT_NET_UNUSED &&
            cell->nets[other].role != SPOT_NET_UNUSED &&
            !(spot_net_is_held(&cell->nets[one]) && spot_net_is_held(&cell->nets[other]))) {
            farads[one * count + other] += element->value;
            farads[other * count + one] += element->value;
        }
    }
    return farads;
}

static bool is_grounded(const SpotNet *net) {
    return net->role == SPOT_NET_VSS || net->role == SPOT_NET_TIE_LOW;
}

/* Extractors add a wire's capacitance to the substrate, which no particle bridges, to that of the
 * ground wires. So the sum counts for no more than the net's largest other coupling. */
static double limit_to_ground(const SpotCell *cell, const double *row, double farads) {
    double largest = 0;
    for (size_t net = 0; net < cell->net_count; net++) {
        largest = is_grounded(&cell->nets[net]) ? largest : fmax(largest, row[net]);
    }
    return largest > 0 ? fmin(farads, largest) : farads;
}

static void add_bridges(const SpotCell *cell, SpotDefects *defects) {
    SPOT_AUTO_FREE double *farads = sum_farads(cell);
    for (size_t one = 0; one < cell->net_count; one++) {
        const double *row = farads + one * cell->net_count;
        for (size_t other = one + 1; other < cell->net_count; other++) {
            if (row[other] > 0) {
                SpotDefect defect = spot_defect_between(cell, one, other, 0);
                defect.likelihood = is_grounded(&cell->nets[other])
                                        ? limit_to_ground(cell, row, row[other])
                                        : row[other];
                SPOT_PUSH(defects->items, defects->count, defect);
            }
        }
    }
}

static bool cuts_alike(const SpotDefect *one, const SpotDefect *other) {
    return one->contact_count == other->contact_count &&
           memcmp(one->contacts, other->contacts, one->contact_count * sizeof *one->contacts) == 0;
}

/* Pieces of one wire are one defect. */
static void add_opens(const SpotCell *cell, SpotDefects *defects) {
    size_t first = defects->count;
    for (size_t i = 0; i < cell->circuit->element_count; i++) {
        const SpotElement *element = &cell->circuit->elements[i];
        SpotDefect defect = {0};
        if (!spot_element_is_wire(element) || !(element->value > 0) ||
            !spot_defect_at_wire(cell, i, &defect)) {
            continue;
        }
        size_t known = first;
        while (known < defects->count && !cuts_alike(&defects->items[known], &defect)) {
            known++;
        }
        if (known == defects->count) {
            SPOT_PUSH(defects->items, defects->count, defect);
        } else {
            spot_defect_free(&defect);
        }
        defects->items[known].likelihood += element->value;
    }
}

static void finish_kind(SpotDefect *items, size_t count, const char *prefix, double share) {
    double total = 0;
    for (size_t i = 0; i < count; i++) {
        total += items[i].likelihood;
    }
    for (size_t i = 0; i < count; i++) {
        items[i].name = spot_format("%s%zu", prefix, i + 1);
        items[i].likelihood *= share / total;
        items[i].has_likelihood = items[i].stands_alone = true;
    }
}

SpotDefects spot_layout_defects(const SpotCell *cell) {
    SpotDefects defects = {0};
    add_bridges(cell, &defects);
    size_t bridges = defects.count;
    add_opens(cell, &defects);
    size_t opens = defects.count - bridges;
    if (bridges) {
        finish_kind(defects.items, bridges, "LB", opens ? 0.5 : 1);
    }
    if (opens) {
        finish_kind(defects.items + bridges, opens, "LO", bridges ? 0.5 : 1);
    }
    if (!bridges != !opens) {
        spot_names_add(&defects.notes,
                       bridges
                           ? "the netlist has no wiring resistors, so the list has no opens"
                           : "the netlist has no capacitors, so the list has no shorts or bridges");
    }
    return defects;
}
