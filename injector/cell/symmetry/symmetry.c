#include "injector/cell/symmetry/symmetry.h"

#include "base/memory.h"
#include "injector/cell/symmetry/colours.h"

#include <stdlib.h>
#include <string.h>

/* A search that gives up reports no symmetry, which costs simulations and never a wrong result. */
enum { MAX_GUESSES = 1000 };

typedef struct {
    SpotViews views;
    size_t *image; /* per node */
    size_t guesses;
} Search;

static int compare_views(const void *one, const void *other) {
    return memcmp(one, other, sizeof(SpotCellView));
}

/* Whether the image of every element is an equal element. */
static bool preserves_elements(const Search *search) {
    size_t count = search->views.count;
    SPOT_AUTO_FREE SpotCellView *moved = spot_alloc(count, sizeof *moved);
    for (size_t i = 0; i < count; i++) {
        moved[i] = search->views.items[i];
        for (size_t k = 0; k < moved[i].count; k++) {
            moved[i].nodes[k] = search->image[moved[i].nodes[k]];
        }
    }
    qsort(moved, count, sizeof *moved, compare_views);
    return memcmp(moved, search->views.items, count * sizeof *moved) == 0;
}

static bool match(Search *search, uint64_t *from, uint64_t *to);

/* Tries each node of the colour `shared` as the image of the first one. */
static bool guess(Search *search, const uint64_t *from, const uint64_t *to, uint64_t shared) {
    size_t count = search->views.node_count;
    size_t node = 0;
    while (from[node] != shared) {
        node++;
    }
    SPOT_AUTO_FREE uint64_t *trial = spot_alloc(2 * count, sizeof *trial);
    bool found = false;
    for (size_t image = 0; image < count && !found && search->guesses < MAX_GUESSES; image++) {
        if (to[image] == shared) {
            search->guesses++;
            memcpy(trial, from, count * sizeof *trial);
            memcpy(trial + count, to, count * sizeof *trial);
            trial[node] = trial[count + image] = spot_colour_mix(shared, 1);
            found = match(search, trial, trial + count);
        }
    }
    return found;
}

/* Looks for a symmetry that takes each node to one whose colour in `to` is its own in `from`. */
static bool match(Search *search, uint64_t *from, uint64_t *to) {
    size_t count = search->views.node_count;
    spot_colours_refine(&search->views, from);
    spot_colours_refine(&search->views, to);
    uint64_t *sorted[2] = {spot_colours_sorted(from, count), spot_colours_sorted(to, count)};
    bool found = spot_keys_compare(sorted[0], sorted[1], count) == 0;
    size_t tie = 1;
    while (tie < count && sorted[0][tie] != sorted[0][tie - 1]) {
        tie++;
    }
    if (found && tie < count) {
        found = guess(search, from, to, sorted[0][tie]);
    } else if (found) {
        for (size_t node = 0; node < count; node++) {
            size_t image = 0;
            while (to[image] != from[node]) {
                image++;
            }
            search->image[node] = image;
        }
        found = preserves_elements(search);
    }
    free(sorted[0]);
    free(sorted[1]);
    return found;
}

/* Colours that pin down the storage nodes and the lines, as they are after the exchange. */
static uint64_t *pin_down(const SpotCell *cell, bool mirror, size_t port, size_t other) {
    SPOT_AUTO_FREE uint64_t *marks = spot_alloc(cell->net_count, sizeof *marks);
    marks[mirror ? cell->false_net : cell->true_net] = 1;
    for (size_t i = 0; i < cell->net_count; i++) {
        const SpotNet *net = &cell->nets[i];
        if (spot_net_is_line(net)) {
            size_t image = net->port == port ? other : net->port == other ? port : net->port;
            marks[i] = 2 * image + (net->inverted != (mirror && net->role == SPOT_NET_BIT_LINE));
        }
    }
    return spot_colours_start(cell, marks);
}

static size_t *find_symmetry(const SpotCell *cell, bool mirror, size_t port, size_t other) {
    Search search = {.views = spot_views_list(cell->circuit, SPOT_DETAIL_EXACT),
                     .image = spot_alloc(cell->circuit->node_count, sizeof(size_t))};
    qsort(search.views.items, search.views.count, sizeof(SpotCellView), compare_views);
    SPOT_AUTO_FREE uint64_t *from = pin_down(cell, mirror, port, other);
    SPOT_AUTO_FREE uint64_t *to = pin_down(cell, false, 0, 0);
    size_t *image = NULL;
    if (match(&search, from, to)) {
        image = spot_alloc(cell->net_count, sizeof *image);
        for (size_t net = 0; net < cell->net_count; net++) {
            image[net] = cell->net_of_node[search.image[cell->nets[net].node]];
        }
    }
    free(search.image);
    free(search.views.items);
    return image;
}

size_t *spot_cell_mirror(const SpotCell *cell) {
    return find_symmetry(cell, true, 0, 0);
}

size_t *spot_cell_exchange(const SpotCell *cell, size_t port, size_t other) {
    if (spot_port_rank(&cell->ports[port]) != spot_port_rank(&cell->ports[other]) ||
        spot_cell_rivals(cell, port) || spot_cell_rivals(cell, other)) {
        return NULL;
    }
    return find_symmetry(cell, false, port, other);
}
