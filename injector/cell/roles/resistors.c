/* Resistors that count as wires, but are large enough to be loads. */
#include "base/units.h"
#include "injector/cell/roles/draft.h"

/* No wire within a cell comes near this. */
static const double doubtful_ohms = 1e3;

static bool is_driven(const SpotCell *cell, size_t node) {
    SpotNetRole role = cell->nets[cell->net_of_node[node]].role;
    return role != SPOT_NET_TRUE && role != SPOT_NET_FALSE && role != SPOT_NET_INNER &&
           role != SPOT_NET_UNUSED;
}

char *spot_draft_doubtful_wire(const SpotDraft *draft, bool only_driven) {
    const SpotCircuit *circuit = draft->cell->circuit;
    const SpotElement *largest = NULL;
    for (size_t i = 0; i < circuit->element_count; i++) {
        const SpotElement *element = &circuit->elements[i];
        if (spot_element_is_wire(element) &&
            element->value >= (largest ? largest->value : doubtful_ohms) &&
            (!only_driven || is_driven(draft->cell, element->nodes[0]))) {
            largest = element;
        }
    }
    if (!largest) {
        return NULL;
    }
    return spot_format("%s (%s) counts as a wire, so %s and %s are one net; remove it if it is a "
                       "load or a defect",
                       largest->name, spot_number_pretty(largest->value, "Ω").text,
                       circuit->nodes[largest->nodes[0]].name,
                       circuit->nodes[largest->nodes[1]].name);
}
