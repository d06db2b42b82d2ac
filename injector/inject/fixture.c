/* The deck text of the four cells. */
#include "injector/inject/inject.h"

#include "injector/inject/cut.h"

#include <stdio.h>
#include <stdlib.h>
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

static bool has_channel(const SpotCell *cell, size_t net) {
    for (size_t i = 0; i < cell->device_count; i++) {
        if (cell->devices[i].ends[0] == net || cell->devices[i].ends[1] == net) {
            return true;
        }
    }
    return false;
}

/* An extracted net has further nodes, behind its wiring resistors. An unused net is grounded,
 * unless it is a dummy's loose end, which must stay loose. */
static SpotNodeName node_name(const SpotCell *cell, size_t position, size_t node) {
    size_t net = cell->net_of_node[node];
    SpotNetRole role = cell->nets[net].role;
    bool inside = role == SPOT_NET_TRUE || role == SPOT_NET_FALSE || role == SPOT_NET_INNER;
    if (cell->is_terminal[node] || (role == SPOT_NET_UNUSED && !has_channel(cell, net)) ||
        (inside && cell->nets[net].node == node)) {
        return spot_site_name(cell, (SpotSite){position, net});
    }
    return inner_name(position, node);
}

/* `wire` holds the contacts of this cell that are cut. */
static char *cell_text(const SpotCell *cell, const SpotWireCut *wire, const SpotFixture *fixture,
                       size_t position) {
    bool line_cut = fixture->cut == SPOT_CUT_READ_SIDE || fixture->cut == SPOT_CUT_WORD_DRIVER;
    SpotText text = {0};
    for (size_t i = 0; i < cell->circuit->element_count; i++) {
        const SpotElement *element = &cell->circuit->elements[i];
        if (spot_cell_is_deck_load(cell, i)) {
            continue;
        }
        spot_text_printf(&text, "%cc%zu_%zu", element->letter, position + 1, i + 1);
        for (size_t slot = 0; slot < element->node_count; slot++) {
            SpotNodeName name = node_name(cell, position, element->nodes[slot]);
            bool cut = line_cut ? strcmp(name.text, fixture->nodes[0]) == 0
                                : spot_wire_cut_has(wire, i, slot);
            spot_text_printf(&text, " %s", cut ? SPOT_NODE_CUT : name.text);
        }
        spot_text_printf(&text, " %s\n", element->tail);
    }
    return spot_text_take(&text);
}

static void place_resistor(const SpotCell *cell, const SpotDefect *defect, const SpotWireCut *wire,
                           SpotFixture *fixture) {
    static const SpotCut cuts[] = {
        [SPOT_PLACE_BETWEEN] = SPOT_CUT_NONE,
        [SPOT_PLACE_CONTACTS] = SPOT_CUT_CELL,
        [SPOT_PLACE_SHARED] = SPOT_CUT_CELL,
        [SPOT_PLACE_WRITE_SIDE] = SPOT_CUT_WRITE_SIDE,
        [SPOT_PLACE_READ_SIDE] = SPOT_CUT_READ_SIDE,
        [SPOT_PLACE_WORD_DRIVER] = SPOT_CUT_WORD_DRIVER,
    };
    fixture->cut = cuts[defect->place];
    SpotNodeName near = fixture->cut == SPOT_CUT_CELL ? node_name(cell, 0, wire->node)
                                                      : spot_site_name(cell, defect->sites[0]);
    fixture->nodes[0] = spot_strdup(near.text);
    fixture->nodes[1] =
        spot_strdup(fixture->cut == SPOT_CUT_NONE ? spot_site_name(cell, defect->sites[1]).text
                                                  : SPOT_NODE_CUT);
}

SpotFixture spot_fixture_new(const SpotCell *cell, const SpotDefect *defect) {
    SpotFixture fixture = {0};
    const SpotWireCut whole = {0};
    SpotWireCut wire = defect ? spot_wire_cut_find(cell, defect) : whole;
    if (defect) {
        place_resistor(cell, defect, &wire, &fixture);
    }
    for (size_t position = 0; position < SPOT_BENCH_CELLS; position++) {
        bool is_cut =
            position == 0 || (position == 2 && defect && defect->place == SPOT_PLACE_SHARED);
        fixture.cells[position] = cell_text(cell, is_cut ? &wire : &whole, &fixture, position);
    }
    free(wire.contacts);
    return fixture;
}
