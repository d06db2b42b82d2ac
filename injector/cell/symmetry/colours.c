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

static uint64_t colour_of_view(const SpotCellView *view, const uint64_t *colours) {
    uint64_t whole = view->label;
    for (size_t k = 0; k < view->count; k++) {
        whole = spot_colour_mix(whole, colours[view->nodes[k]]);
    }
    return whole;
}

/* A node's `around` is the sum of this over its views. */
static uint64_t seen_from(uint64_t view_colour, size_t terminal) {
    return spot_colour_mix(view_colour, terminal);
}

static void recolour_all(const SpotViews *views, uint64_t *colours) {
    SPOT_AUTO_FREE uint64_t *around = spot_alloc(views->node_count, sizeof *around);
    for (size_t i = 0; i < views->count; i++) {
        const SpotCellView *view = &views->items[i];
        uint64_t whole = colour_of_view(view, colours);
        for (size_t k = 0; k < view->count; k++) {
            around[view->nodes[k]] += seen_from(whole, k);
        }
    }
    for (size_t node = 0; node < views->node_count; node++) {
        colours[node] = spot_colour_mix(colours[node], around[node]);
    }
}

/* Along a chain of equal resistors a round tells only two more nodes apart. So after the first
 * rounds, one looks only at the nodes next to those that have just left their class. */
typedef struct {
    uint64_t around;
    size_t class_index;
    size_t *views, view_count;
    bool is_touched;
} Node;

typedef struct {
    const SpotViews *views;
    uint64_t *colours;
    uint64_t *view_colours; /* as they are summed in the nodes */
    Node *nodes;
    size_t *class_sizes, class_count;
    size_t *touched, touched_count;
    size_t *moved, moved_count;
} Front;

static int compare_nodes(const void *one, const void *other, void *context) {
    const Front *front = context;
    size_t a = *(const size_t *)one;
    size_t b = *(const size_t *)other;
    return spot_keys_compare((uint64_t[]){front->colours[a], front->nodes[a].around},
                             (uint64_t[]){front->colours[b], front->nodes[b].around}, 2);
}

static void touch(Front *front, size_t node) {
    if (!front->nodes[node].is_touched) {
        front->nodes[node].is_touched = true;
        front->touched[front->touched_count++] = node;
    }
}

static void update_view(Front *front, size_t index, bool is_summed) {
    const SpotCellView *view = &front->views->items[index];
    uint64_t whole = colour_of_view(view, front->colours);
    for (size_t k = 0; k < view->count; k++) {
        front->nodes[view->nodes[k]].around +=
            seen_from(whole, k) - (is_summed ? seen_from(front->view_colours[index], k) : 0);
        touch(front, view->nodes[k]);
    }
    front->view_colours[index] = whole;
}

/* How many of the sorted nodes are like the first. */
static size_t count_alike(Front *front, const size_t *nodes, size_t count) {
    size_t alike = 1;
    while (alike < count && compare_nodes(nodes, nodes + alike, front) == 0) {
        alike++;
    }
    return alike;
}

/* `nodes` are the touched ones of a class. The untouched keep its colour, or without any the
 * largest part does. Neither rule depends on the nodes' order. */
static void split_class(Front *front, const size_t *nodes, size_t count) {
    size_t old = front->nodes[nodes[0]].class_index;
    size_t stays = count;
    for (size_t at = 0, most = 0, alike; at < count && count == front->class_sizes[old];
         at += alike) {
        alike = count_alike(front, nodes + at, count - at);
        stays = alike > most ? at : stays;
        most = alike > most ? alike : most;
    }
    for (size_t at = 0, alike; at < count; at += alike) {
        alike = count_alike(front, nodes + at, count - at);
        for (size_t i = at; i < at + alike && at != stays; i++) {
            Node *node = &front->nodes[nodes[i]];
            front->colours[nodes[i]] = spot_colour_mix(front->colours[nodes[i]], node->around);
            node->class_index = front->class_count;
            front->class_sizes[node->class_index]++;
            front->class_sizes[old]--;
            front->moved[front->moved_count++] = nodes[i];
        }
        front->class_count += at != stays;
    }
}

static void advance(Front *front) {
    const size_t *touched = front->touched;
    qsort_r(front->touched, front->touched_count, sizeof *touched, compare_nodes, front);
    for (size_t at = 0, end = 0; at < front->touched_count; at = end) {
        uint64_t colour = front->colours[touched[at]];
        for (; end < front->touched_count && front->colours[touched[end]] == colour; end++) {
            front->nodes[touched[end]].is_touched = false;
        }
        split_class(front, touched + at, end - at);
    }
    front->touched_count = 0;
    while (front->moved_count > 0) {
        const Node *node = &front->nodes[front->moved[--front->moved_count]];
        for (size_t i = 0; i < node->view_count; i++) {
            update_view(front, node->views[i], true);
        }
    }
}

static void begin_front(Front *front) {
    const SpotViews *views = front->views;
    for (size_t node = 0; node < views->node_count; node++) {
        touch(front, node);
    }
    qsort_r(front->touched, views->node_count, sizeof(size_t), compare_nodes, front);
    for (size_t at = 0, alike; at < views->node_count; at += alike) {
        alike = count_alike(front, front->touched + at, views->node_count - at);
        for (size_t i = at; i < at + alike; i++) {
            front->nodes[front->touched[i]].class_index = front->class_count;
        }
        front->class_sizes[front->class_count++] = alike;
    }
    for (size_t i = 0; i < views->count; i++) {
        update_view(front, i, false);
        for (size_t k = 0; k < views->items[i].count; k++) {
            Node *node = &front->nodes[views->items[i].nodes[k]];
            SPOT_PUSH(node->views, node->view_count, i);
        }
    }
}

static void refine_at_the_front(const SpotViews *views, uint64_t *colours) {
    size_t count = views->node_count;
    SPOT_AUTO_FREE uint64_t *view_colours = spot_alloc(views->count, sizeof *view_colours);
    SPOT_AUTO_FREE Node *nodes = spot_alloc(count, sizeof *nodes);
    SPOT_AUTO_FREE size_t *lists = spot_alloc(3 * count, sizeof *lists);
    Front front = {views,
                   colours,
                   view_colours,
                   nodes,
                   .class_sizes = lists,
                   .touched = lists + count,
                   .moved = lists + 2 * count};
    begin_front(&front);
    while (front.touched_count > 0) {
        advance(&front);
    }
    for (size_t node = 0; node < count; node++) {
        free(nodes[node].views);
    }
}

void spot_colours_refine_with(const SpotViews *views, size_t whole_rounds, uint64_t *colours) {
    size_t before = 0;
    size_t classes = count_classes(colours, views->node_count);
    for (size_t round = 0; round < whole_rounds && classes > before; round++) {
        recolour_all(views, colours);
        before = classes;
        classes = count_classes(colours, views->node_count);
    }
    if (classes > before) {
        refine_at_the_front(views, colours);
        recolour_all(views, colours);
    }
}

/* Ports and sides are named by the colours' values, so a cell of usual depth must keep them. */
void spot_colours_refine(const SpotViews *views, uint64_t *colours) {
    enum { WHOLE_ROUNDS = 150 };
    spot_colours_refine_with(views, WHOLE_ROUNDS, colours);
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
