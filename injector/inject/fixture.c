/* The deck text of the four cells. */
#include "injector/inject/inject.h"

#include <stdio.h>
#include <string.h>

static SpotNodeName line_name(const SpotCell *cell, SpotSite site) {
    size_t k = cell->nets[site.net].port;
    const SpotPort *port = &cell->ports[k];
    if (cell->nets[site.net].role == SPOT_NET_WORD_LINE) {
        return spot_node_word_line(k, site.cell % 2, port->word_lines[0].net != site.net);
    }
    return spot_node_bit_line(k, site.cell / 2, port->bit_lines[0].net != site.net);
}

static SpotNodeName inner_name(size_t cell, size_t node) {
    SpotNodeName name = {{0}};
    snprintf(name.text, sizeof name.text, "c%c_n%u", (char)('1' + cell), (unsigned)node);
    return name;
}

SpotNodeName spot_site_name(const SpotCell *cell, SpotSite site) {
    switch (cell->nets[site.net].role) {
    case SPOT_NET_TRUE:
    case SPOT_NET_FALSE:
        return spot_node_storage(site.cell, site.net == cell->false_net);
    case SPOT_NET_VDD:
    case SPOT_NET_TIE_HIGH:
        return (SpotNodeName){"vdd"};
    case SPOT_NET_WORD_LINE:
    case SPOT_NET_BIT_LINE:
        return line_name(cell, site);
    case SPOT_NET_INNER:
        return inner_name(site.cell, cell->nets[site.net].node);
    default:
        return (SpotNodeName){"0"};
    }
}

/* An extracted net has further nodes, behind its wiring resistors. */
static SpotNodeName node_name(const SpotCell *cell, size_t position, size_t node) {
    size_t net = cell->net_of_node[node];
    SpotNetRole role = cell->nets[net].role;
    bool inside = role == SPOT_NET_TRUE || role == SPOT_NET_FALSE || role == SPOT_NET_INNER;
    if (cell->is_terminal[node] || role == SPOT_NET_UNUSED ||
        (inside && cell->nets[net].node == node)) {
        return spot_site_name(cell, (SpotSite){position, net});
    }
    return inner_name(position, node);
}

static bool is_cut_contact(const SpotDefect *defect, size_t position, size_t element, size_t slot) {
    bool in_cell = defect->place == SPOT_PLACE_CONTACTS
                       ? position == 0
                       : defect->place == SPOT_PLACE_SHARED && position % 2 == 0;
    for (size_t i = 0; in_cell && i < defect->contact_count; i++) {
        if (defect->contacts[i].element == element && defect->contacts[i].slot == slot) {
            return true;
        }
    }
    return false;
}

static char *cell_text(const SpotCell *cell, const SpotDefect *defect, const SpotFixture *fixture,
                       size_t position) {
    bool line_cut = fixture->cut == SPOT_CUT_READ_SIDE || fixture->cut == SPOT_CUT_WORD_DRIVER;
    SpotText text = {0};
    for (size_t i = 0; i < cell->circuit->element_count; i++) {
        const SpotElement *element = &cell->circuit->elements[i];
        spot_text_printf(&text, "%cc%zu_%zu", element->letter, position + 1, i + 1);
        for (size_t slot = 0; slot < element->node_count; slot++) {
            SpotNodeName name = node_name(cell, position, element->nodes[slot]);
            bool cut = line_cut ? strcmp(name.text, fixture->nodes[0]) == 0
                                : defect && is_cut_contact(defect, position, i, slot);
            spot_text_printf(&text, " %s", cut ? SPOT_NODE_CUT : name.text);
        }
        spot_text_printf(&text, " %s\n", element->tail);
    }
    return spot_text_take(&text);
}

static void place_resistor(const SpotCell *cell, const SpotDefect *defect, SpotFixture *fixture) {
    static const SpotCut cuts[] = {
        [SPOT_PLACE_BETWEEN] = SPOT_CUT_NONE,
        [SPOT_PLACE_CONTACTS] = SPOT_CUT_CELL,
        [SPOT_PLACE_SHARED] = SPOT_CUT_CELL,
        [SPOT_PLACE_WRITE_SIDE] = SPOT_CUT_WRITE_SIDE,
        [SPOT_PLACE_READ_SIDE] = SPOT_CUT_READ_SIDE,
        [SPOT_PLACE_WORD_DRIVER] = SPOT_CUT_WORD_DRIVER,
    };
    fixture->cut = cuts[defect->place];
    SpotNodeName near = spot_site_name(cell, defect->sites[0]);
    if (fixture->cut == SPOT_CUT_CELL) {
        /* Where the first contact was, so that the wiring up to it stays in the path. */
        SpotContact first = defect->contacts[0];
        near = node_name(cell, 0, cell->circuit->elements[first.element].nodes[first.slot]);
    }
    fixture->nodes[0] = spot_strdup(near.text);
    fixture->nodes[1] =
        spot_strdup(fixture->cut == SPOT_CUT_NONE ? spot_site_name(cell, defect->sites[1]).text
                                                  : SPOT_NODE_CUT);
}

SpotFixture spot_fixture_new(const SpotCell *cell, const SpotDefect *defect) {
    SpotFixture fixture = {0};
    if (defect) {
        place_resistor(cell, defect, &fixture);
    }
    for (size_t position = 0; position < SPOT_BENCH_CELLS; position++) {
        fixture.cells[position] = cell_text(cell, defect, &fixture, position);
    }
    return fixture;
}
