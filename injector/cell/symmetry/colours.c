#include "injector/cell/symmetry/colours.h"

#include "base/random.h"

#include <stdlib.h>
#include <string.h>

uint64_t spot_colour_mix(uint64_t colour, uint64_t more) {
    SpotRandom scrambler = {colour};
    scrambler.state = spot_random_next(&scrambler) ^ more;
    return spot_random_next(&scrambler);
}

uint64_t spot_colour_of_text(const char *text) {
    uint64_t colour = 0;
    for (; text && *text; text++) {
        colour = spot_colour_mix(colour, (unsigned char)*text);
    }
    return colour;
}

int spot_keys_compare(const uint64_t *one, const uint64_t *other, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (one[i] != other[i]) {
            return one[i] < other[i] ? -1 : 1;
        }
    }
    return 0;
}

static void add_both_ways(SpotViews *views, SpotCellView view, uint64_t reverse_label) {
    SPOT_PUSH(views->items, views->count, view);
    size_t first = view.nodes[0];
    view.nodes[0] = view.nodes[1];
    view.nodes[1] = first;
    view.label = reverse_label;
    SPOT_PUSH(views->items, views->count, view);
}

static void add_transistor(SpotViews *views, const SpotElement *element, SpotDetail detail) {
    SpotCellView view = {.count = element->node_count};
    memcpy(view.nodes, element->nodes, sizeof view.nodes);
    view.nodes[1] = element->nodes[SPOT_SOURCE]; /* the two ends come first */
    view.nodes[2] = element->nodes[SPOT_GATE];
    uint64_t labels[2];
    for (size_t i = 0; i < 2; i++) {
        const char *signature = detail == SPOT_DETAIL_EXACT ? element->signature[i] : "";
        labels[i] = spot_colour_mix(element->kind, spot_colour_of_text(signature));
    }
    view.label = labels[0];
    add_both_ways(views, view, labels[1]);
}

static void add_passive(SpotViews *views, const SpotElement *element, SpotDetail detail) {
    if ((detail == SPOT_DETAIL_WIRING && element->kind != SPOT_PART_RESISTOR) ||
        (element->kind == SPOT_PART_CAPACITOR && strcmp(element->signature[0], "0") == 0)) {
        return;
    }
    SpotCellView view = {.count = element->node_count};
    view.label = spot_colour_mix(
        element->kind,
        spot_colour_of_text(detail == SPOT_DETAIL_WIRING ? "" : element->signature[0]));
    memcpy(view.nodes, element->nodes, view.count * sizeof *view.nodes);
    if (element->kind == SPOT_PART_DIODE) {
        SPOT_PUSH(views->items, views->count, view);
    } else {
        add_both_ways(views, view, view.label);
    }
}

SpotViews spot_views_list(const SpotCircuit *circuit, SpotDetail detail) {
    SpotViews views = {.node_count = circuit->node_count};
    for (size_t i = 0; i < circuit->element_count; i++) {
        const SpotElement *element = &circuit->elements[i];
        if (spot_element_is_transistor(element)) {
            add_transistor(&views, element, detail);
        } else {
            add_passive(&views, element, detail);
        }
    }
    return views;
}

uint64_t *spot_colours_start(const SpotCell *cell, const uint64_t *marks) {
    uint64_t *colours = spot_alloc(cell->circuit->node_count, sizeof *colours);
    for (size_t node = 0; node < cell->circuit->node_count; node++) {
        size_t net = cell->net_of_node[node];
        SpotNetRole role = net == cell->false_net ? SPOT_NET_TRUE : cell->nets[net].role;
        colours[node] =
            spot_colour_mix(2U * role + cell->is_terminal[node], marks ? marks[net] : 0);
    }
    return colours;
}

static int compare_colours(const void *one, const void *other) {
    return spot_keys_compare(one, other, 1);
}

uint64_t *spot_colours_sorted(const uint64_t *colours, size_t count) {
    uint64_t *sorted = memcpy(spot_alloc(count, sizeof *sorted), colours, count * sizeof *sorted);
    qsort(sorted, count, sizeof *sorted, compare_colours);
    return sorted;
}

static size_t count_classes(const uint64_t *colours, size_t count) {
    SPOT_AUTO_FREE uint64_t *sorted = spot_colours_sorted(colours, count);
    size_t classes = 0;
    for (size_t i = 0; i < count; i++) {
        classes += i == 0 || sorted[i] != sorted[i - 1];
    }
    return classes;
}

void spot_colours_refine(const SpotViews *views, uint64_t *colours) {
    SPOT_AUTO_FREE uint64_t *around = spot_alloc(views->node_count, sizeof *around);
    size_t before = 0;
    size_t classes = count_classes(colours, views->node_count);
    while (classes > before) {
        for (size_t i = 0; i < views->count; i++) {
            const SpotCellView *view = &views->items[i];
            uint64_t whole = view->label;
            for (size_t k = 0; k < view->count; k++) {
                whole = spot_colour_mix(whole, colours[view->nodes[k]]);
            }
            for (size_t k = 0; k < view->count; k++) {
                around[view->nodes[k]] += spot_colour_mix(whole, k);
            }
        }
        for (size_t node = 0; node < views->node_count; node++) {
            colours[node] = spot_colour_mix(colours[node], around[node]);
            around[node] = 0;
        }
        before = classes;
        classes = count_classes(colours, views->node_count);
    }
}

uint64_t *spot_colours_of_nodes(const SpotCell *cell, const uint64_t *marks, SpotDetail detail) {
    SpotViews views = spot_views_list(cell->circuit, detail);
    uint64_t *colours = spot_colours_start(cell, marks);
    spot_colours_refine(&views, colours);
    free(views.items);
    return colours;
}

uint64_t *spot_colours_of_nets(const SpotCell *cell, const uint64_t *marks, SpotDetail detail) {
    SPOT_AUTO_FREE uint64_t *of_nodes = spot_colours_of_nodes(cell, marks, detail);
    uint64_t *colours = spot_alloc(cell->net_count, sizeof *colours);
    for (size_t node = 0; node < cell->circuit->node_count; node++) {
        colours[cell->net_of_node[node]] += of_nodes[node];
    }
    return colours;
}
