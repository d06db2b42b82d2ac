#include "march/diagnose/sites.h"

#include "march/diagnose/parts.h"

#include <stdlib.h>

/* On a line, a symptom is rare if fewer than one cell in this many has it. */
enum { RARE = 16, MOST_SCATTERED = 8 };

/* In rows and columns, from a cell to the neighbours that come after it. */
static const int steps[][2] = {{0, 1}, {1, 0}, {1, 1}, {1, -1}};

typedef struct {
    SpotExplainer *explainer;
    const SpotFailMap *map;
    const SpotWatcher *watcher;
    SpotParts parts;
    bool is_local;
    uint64_t done; /* cells */
    SpotFailingCells loose;
    size_t passed[SPOT_COUNT(steps)]; /* the loose cells before the last neighbour looked for */
    SpotSites sites;
} Divider;

static void add_site(Divider *divider, SpotSite site) {
    SPOT_PUSH(divider->sites.items, divider->sites.count, site);
    divider->done += site.cells;
    double share = (double)divider->done / (double)divider->map->count;
    spot_watcher_progress(divider->watcher, "Explaining", share < 1 ? share : 1);
}

static SpotSite site_of(const Divider *divider, SpotFailingCells cells) {
    return spot_explainer_site(divider->explainer, cells.items, cells.count, divider->is_local);
}

/* Adds the site if one defect explains the cells. */
static bool try_together(Divider *divider, SpotFailingCells cells) {
    SpotSite site = site_of(divider, cells);
    if (site.explanation) {
        add_site(divider, site);
    }
    return site.explanation != NULL;
}

static bool try_lines(Divider *divider, const SpotLineRange *ranges) {
    SpotFailingCells cells = spot_parts_gather(&divider->parts, ranges);
    bool is_explained = try_together(divider, cells);
    free(cells.items);
    return is_explained;
}

/* Hides the cells of a line that have a rare symptom, and appends them to `rare`. */
static void hide_rare(const Divider *divider, SpotFailingCells cells, SpotFailingCells *rare) {
    SPOT_AUTO_FREE size_t *counts = spot_alloc(divider->map->symptoms.count, sizeof *counts);
    for (size_t i = 0; i < cells.count; i++) {
        counts[cells.items[i].symptom]++;
    }
    for (SpotFailingCell *cell = cells.items; cell < cells.items + cells.count; cell++) {
        if (cell->symptom != SPOT_HIDDEN_SYMPTOM && RARE * counts[cell->symptom] < cells.count) {
            SPOT_PUSH(rare->items, rare->count, *cell);
            cell->symptom = SPOT_HIDDEN_SYMPTOM;
        }
    }
}

static void set_loose(Divider *divider, SpotFailingCells cells) {
    for (size_t i = 0; i < cells.count; i++) {
        if (cells.items[i].symptom != SPOT_HIDDEN_SYMPTOM) {
            SPOT_PUSH(divider->loose.items, divider->loose.count, cells.items[i]);
        }
    }
}

/* A line that no defect explains may have other defects on it, or be no more than those. */
static void add_line(Divider *divider, size_t axis, uint32_t line) {
    SpotLineRange ranges[2] = {{0}};
    ranges[axis] = (SpotLineRange){line, line + 1};
    SpotFailingCells cells = spot_parts_gather(&divider->parts, ranges);
    SpotFailingCells rare = {0};
    SpotSite site = site_of(divider, cells);
    if (site.explanation) {
        add_site(divider, site);
    } else if (cells.count <= MOST_SCATTERED) {
        set_loose(divider, cells);
    } else {
        hide_rare(divider, cells, &rare);
        if (rare.count > 0 && rare.count <= MOST_SCATTERED && try_together(divider, cells)) {
            set_loose(divider, rare);
        } else {
            add_site(divider, site);
        }
    }
    free(rare.items);
    free(cells.items);
}

static bool is_block(SpotStripe stripe) {
    return stripe.lines.end - stripe.lines.first > SPOT_WIDEST_STRIPE;
}

static void add_stripe(Divider *divider, SpotStripe stripe) {
    SpotLineRange ranges[2] = {{0}};
    ranges[stripe.axis] = stripe.lines;
    if (stripe.lines.end - stripe.lines.first > 1 && try_lines(divider, ranges)) {
        return;
    }
    for (uint32_t line = stripe.lines.first; line < stripe.lines.end; line++) {
        add_line(divider, stripe.axis, line);
    }
}

/* No spot defect makes a block of lines fail beside others that pass. */
static void add_blocks(Divider *divider, size_t axis) {
    const SpotFailMap *map = divider->map;
    const SpotParts *parts = &divider->parts;
    SPOT_AUTO_FREE SpotSite *sites = spot_alloc(parts->stripe_count + 1, sizeof *sites);
    SPOT_AUTO_FREE uint32_t *site_of_line = spot_alloc(map->line_counts[axis], sizeof(uint32_t));
    for (uint32_t i = 0; i < parts->stripe_count; i++) {
        SpotStripe stripe = parts->stripes[i];
        for (size_t line = stripe.lines.first;
             stripe.axis == axis && is_block(stripe) && line < stripe.lines.end; line++) {
            site_of_line[line] = i + 1;
        }
    }
    for (const SpotFailingCell *cell = map->cells; cell < map->cells + map->count; cell++) {
        if (site_of_line[cell->lines[axis]] > 0) {
            spot_site_add(&sites[site_of_line[cell->lines[axis]] - 1], map, cell);
        }
    }
    for (size_t i = 0; i < parts->stripe_count; i++) {
        if (sites[i].cells > 0) {
            add_site(divider, sites[i]);
        }
    }
}

/* A bridge between a word line and a bit line makes a row and a column fail. Rows come first. */
static void add_stripes(Divider *divider) {
    const SpotParts *parts = &divider->parts;
    SPOT_AUTO_FREE bool *is_done = spot_alloc(parts->stripe_count, sizeof *is_done);
    for (size_t i = 0; i < parts->stripe_count; i++) {
        SpotStripe stripe = parts->stripes[i];
        is_done[i] = is_done[i] || is_block(stripe);
        for (size_t k = i + 1; !divider->is_local && !is_done[i] && k < parts->stripe_count; k++) {
            SpotStripe other = parts->stripes[k];
            if (!is_done[k] && other.axis != stripe.axis && !is_block(other)) {
                is_done[i] = is_done[k] =
                    try_lines(divider, (SpotLineRange[]){stripe.lines, other.lines});
            }
        }
        if (!is_done[i]) {
            add_stripe(divider, stripe);
        }
    }
}

static int compare_cells(const void *left, const void *right) {
    const SpotFailingCell *a = left;
    const SpotFailingCell *b = right;
    int order = spot_line_compare(&a->lines[SPOT_ROWS], &b->lines[SPOT_ROWS]);
    return order ? order : spot_line_compare(&a->lines[SPOT_COLUMNS], &b->lines[SPOT_COLUMNS]);
}

/* The loose cell that is one of the steps from this one, or NULL. Cells must ask in their order. */
static SpotFailingCell *find_neighbour(Divider *divider, SpotFailingCell cell, size_t step) {
    for (size_t axis = 0; axis < 2; axis++) {
        const uint32_t *lines = divider->map->lines[axis];
        uint32_t wanted = lines[cell.lines[axis]] + (uint32_t)steps[step][axis];
        cell.lines[axis] += (uint32_t)steps[step][axis];
        if (cell.lines[axis] >= divider->map->line_counts[axis] ||
            lines[cell.lines[axis]] != wanted) {
            return NULL;
        }
    }
    for (size_t *at = &divider->passed[step]; *at < divider->loose.count; ++*at) {
        int order = compare_cells(&divider->loose.items[*at], &cell);
        if (order >= 0) {
            return order == 0 ? &divider->loose.items[*at] : NULL;
        }
    }
    return NULL;
}

/* A cell that has joined an earlier one is hidden. */
static void add_loose_cell(Divider *divider, SpotFailingCell *cell) {
    for (size_t i = 0; i < SPOT_COUNT(steps); i++) {
        SpotFailingCell *other = find_neighbour(divider, *cell, i);
        if (other && other->symptom != SPOT_HIDDEN_SYMPTOM &&
            try_together(divider, (SpotFailingCells){(SpotFailingCell[]){*cell, *other}, 2})) {
            other->symptom = SPOT_HIDDEN_SYMPTOM;
            return;
        }
    }
    add_site(divider, site_of(divider, (SpotFailingCells){cell, 1}));
}

static void divide(Divider *divider, const SpotMemory *memory) {
    const SpotFailMap *map = divider->map;
    SpotFailingCells *loose = &divider->loose;
    divider->parts = spot_parts_new(map, memory);
    for (size_t i = 0; i < map->count; i++) {
        if (spot_parts_is_loose(&divider->parts, &map->cells[i])) {
            SPOT_PUSH(loose->items, loose->count, map->cells[i]);
        }
    }
    divider->is_local = divider->parts.stripe_count + loose->count > SPOT_MOST_THOROUGH_PARTS;
    add_blocks(divider, SPOT_ROWS);
    add_blocks(divider, SPOT_COLUMNS);
    add_stripes(divider);
    if (loose->count > 0) {
        qsort(loose->items, loose->count, sizeof *loose->items, compare_cells);
    }
    for (size_t i = 0; i < loose->count; i++) {
        if (loose->items[i].symptom != SPOT_HIDDEN_SYMPTOM) {
            add_loose_cell(divider, &loose->items[i]);
        }
    }
    free(loose->items);
    spot_parts_free(&divider->parts);
}

static int compare_sites(const void *left, const void *right) {
    const SpotSite *a = left;
    const SpotSite *b = right;
    int order = SPOT_ORDER(b->failures, a->failures);
    order = order ? order : spot_line_compare(&a->first.row, &b->first.row);
    order = order ? order : spot_line_compare(&a->first.column, &b->first.column);
    return order ? order : spot_line_compare(&a->last.row, &b->last.row);
}

SpotSites spot_sites_find(SpotExplainer *explainer, const SpotMemory *memory,
                          const SpotWatcher *watcher) {
    const SpotFailMap *map = explainer->map;
    Divider divider = {.explainer = explainer, .map = map, .watcher = watcher};
    spot_watcher_progress(watcher, "Explaining", 0);
    if (!try_together(&divider, (SpotFailingCells){map->cells, map->count})) {
        divide(&divider, memory);
    }
    qsort(divider.sites.items, divider.sites.count, sizeof(SpotSite), compare_sites);
    return divider.sites;
}
