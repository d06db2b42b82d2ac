#include "injector/defects/split.h"

#include "injector/cell/sets.h"
#include "injector/defects/place.h"

#include <assert.h>

/* Whether each transistor's terminal is behind the open. */
typedef bool Marks[SPOT_TERMINALS];

/* Whether both a pull-up and a pull-down of a storage node have their channels behind the open. */
static bool holds_drivers(const SpotCell *cell, size_t net, Marks *behind) {
    bool found[2] = {false, false};
    for (const SpotDevice *device = cell->devices; device < cell->devices + cell->device_count;
         device++) {
        for (size_t i = 0; i < device->element_count && spot_device_is_puller(device); i++) {
            const bool *marks = behind[device->elements[i]];
            found[device->is_pmos] |= marks[SPOT_DRAIN] || marks[SPOT_SOURCE];
        }
    }
    return found[0] && found[1] && (net == cell->true_net || net == cell->false_net);
}

static void add_label(const SpotCell *cell, size_t device, SpotContact contact, SpotNames *labels) {
    const SpotDevice *it = &cell->devices[device];
    SpotTerminal terminal = (SpotTerminal)contact.slot;
    if (terminal == SPOT_DRAIN || terminal == SPOT_SOURCE) {
        bool is_near = spot_cell_terminal_net(cell, contact.element, terminal) == it->ends[0];
        terminal = is_near ? SPOT_DRAIN : SPOT_SOURCE;
    }
    SPOT_AUTO_FREE char *label = spot_terminal_label(cell, device, terminal);
    spot_names_add(labels, label);
}

/* With `inverted`, those that are not marked are behind the open. */
static bool gather(const SpotCell *cell, size_t net, Marks *behind, bool inverted,
                   SpotDefect *defect) {
    SPOT_AUTO(spot_names_free) SpotNames labels = {0};
    *defect = spot_open_new(net, SPOT_PLACE_CONTACTS, NULL);
    for (size_t i = 0; i < cell->device_count; i++) {
        const SpotDevice *device = &cell->devices[i];
        for (size_t k = 0; k < device->element_count * SPOT_TERMINALS; k++) {
            SpotContact contact = {device->elements[k / SPOT_TERMINALS], k % SPOT_TERMINALS};
            if (spot_cell_terminal_net(cell, contact.element, (SpotTerminal)contact.slot) == net &&
                behind[contact.element][contact.slot] != inverted) {
                SPOT_PUSH(defect->contacts, defect->contact_count, contact);
                defect->ports |= spot_ports_singled_out(cell, device->ports);
                add_label(cell, i, contact, &labels);
            }
        }
    }
    defect->location = labels.count ? spot_names_join(&labels, " and ") : NULL;
    return defect->contact_count > 0;
}

bool spot_defect_at_contacts(const SpotCell *cell, const SpotContact *contacts, size_t count,
                             SpotDefect *defect) {
    assert(count > 0);
    size_t net = spot_cell_terminal_net(cell, contacts->element, (SpotTerminal)contacts->slot);
    SPOT_AUTO_FREE Marks *behind = spot_alloc(cell->circuit->element_count, sizeof *behind);
    for (size_t i = 0; i < count; i++) {
        behind[contacts[i].element][contacts[i].slot] = true;
    }
    return gather(cell, net, behind, holds_drivers(cell, net, behind), defect);
}

/* Disjoint sets of the nodes that stay joined without one wire. Where the bench connects to a net
 * counts as joined to the net's own node. */
static size_t *join_without(const SpotCell *cell, size_t wire) {
    const SpotCircuit *circuit = cell->circuit;
    size_t *sets = spot_sets_new(circuit->node_count);
    for (size_t i = 0; i < circuit->element_count; i++) {
        if (i != wire && spot_element_is_wire(&circuit->elements[i])) {
            spot_sets_join(sets, circuit->elements[i].nodes[0], circuit->elements[i].nodes[1]);
        }
    }
    for (size_t node = 0; node < circuit->node_count; node++) {
        if (cell->is_terminal[node]) {
            spot_sets_join(sets, node, cell->nets[cell->net_of_node[node]].node);
        }
    }
    return sets;
}

bool spot_defect_at_wire(const SpotCell *cell, size_t element, SpotDefect *defect) {
    const SpotCircuit *circuit = cell->circuit;
    const size_t *ends = circuit->elements[element].nodes;
    size_t net = cell->net_of_node[ends[0]];
    SPOT_AUTO_FREE size_t *sets = join_without(cell, element);
    size_t root = spot_sets_find(sets, cell->nets[net].node);
    size_t near = spot_sets_find(sets, ends[0]) != root;
    size_t far_set = spot_sets_find(sets, ends[!near]);
    SPOT_AUTO_FREE Marks *behind = spot_alloc(circuit->element_count, sizeof *behind);
    for (size_t i = 0; i < circuit->element_count && far_set != root; i++) {
        const SpotElement *other = &circuit->elements[i];
        for (size_t slot = 0; slot < SPOT_TERMINALS && spot_element_is_transistor(other); slot++) {
            behind[i][slot] = spot_sets_find(sets, other->nodes[slot]) == far_set;
        }
    }
    bool inverted = holds_drivers(cell, net, behind);
    bool found =
        cell->nets[net].role != SPOT_NET_UNUSED && gather(cell, net, behind, inverted, defect);
    if (found) {
        SPOT_AUTO_FREE char *terminals = defect->location;
        defect->location = spot_format("wire to the %s", terminals);
        defect->is_in_wire = !inverted;
        defect->wire = (SpotContact){element, near};
    }
    return found;
}
