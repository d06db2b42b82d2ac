#include "march/diagnose/explainer.h"

#include <stdlib.h>

enum { MOST_WITH_SUSPECTS = 64 };

static uint32_t moved(uint32_t line, uint32_t from, uint32_t to) {
    return line == SPOT_ANY_LINE ? line : line - from + to;
}

SpotPlace spot_site_place(const SpotSite *site, SpotPlace place) {
    SpotPlace origin = site->explanation->origin;
    return (SpotPlace){moved(place.row, origin.row, site->first.row),
                       moved(place.column, origin.column, site->first.column)};
}

static void widen(uint32_t *first, uint32_t *last, uint32_t line) {
    *first = line < *first ? line : *first;
    *last = line > *last ? line : *last;
}

void spot_site_add(SpotSite *site, const SpotFailMap *map, const SpotFailingCell *cell) {
    SpotPlace place = spot_fail_map_place(map, cell);
    if (site->cells++ == 0) {
        site->first = site->last = place;
    }
    widen(&site->first.row, &site->last.row, place.row);
    widen(&site->first.column, &site->last.column, place.column);
    site->failures += spot_fail_map_symptom(map, cell->symptom)->count;
}

SpotExplainer spot_explainer_new(const SpotBandSimulator *simulator, const SpotTestReads *reads,
                                 const SpotArraySide *sides, const SpotFailMap *map, SpotLogEnd end,
                                 const double *weights) {
    SpotExplainer explainer = {.map = map,
                               .sides = sides,
                               .weights = weights,
                               .search = spot_search_new(simulator, reads, sides, map, end),
                               .slow_axis = reads->memory->rows_first ? SPOT_COLUMNS : SPOT_ROWS,
                               .horizon = spot_horizon_of(reads, sides, map->last_cycle)};
    for (size_t i = 0; i < simulator->axes_count; i++) {
        explainer.counts = explainer.counts || simulator->axes[i].kind.counts;
    }
    return explainer;
}

void spot_explainer_free(SpotExplainer *explainer) {
    for (size_t i = 0; i < explainer->explanation_count; i++) {
        free(explainer->explanations[i]->candidates.items);
        free(explainer->explanations[i]->suspects.items);
        free(explainer->explanations[i]);
    }
    free(explainer->explanations);
    free(explainer->by_key);
    spot_interner_free(&explainer->keys);
    spot_search_free(explainer->search);
}

static const SpotExplanation *explain(SpotExplainer *explainer, const SpotFailingCell *cells,
                                      size_t count, bool is_local, SpotPlace origin) {
    SpotExplanation found = {.origin = origin,
                             .suspects = spot_search_run(explainer->search, cells, count, is_local),
                             .sample = spot_fail_map_place(explainer->map, &cells[count / 2])};
    found.candidates = spot_candidates_of(&found.suspects, explainer->sides, explainer->weights);
    if (found.candidates.count == 0 || explainer->explanation_count >= MOST_WITH_SUSPECTS) {
        free(found.suspects.items);
        found.suspects = (SpotSuspects){0};
    }
    if (found.candidates.count == 0) {
        return NULL;
    }
    SpotExplanation *kept = spot_alloc(1, sizeof *kept);
    *kept = found;
    SPOT_PUSH(explainer->explanations, explainer->explanation_count, kept);
    return kept;
}

/* All that a local search can tell of a line. It has no padding. */
typedef struct {
    uint32_t word; /* itself near an edge or the horizon; else its phase, above all words */
    uint16_t backgrounds;
    uint8_t bit_edges; /* 1 in the first bit of the words, and 2 in the last */
    uint8_t side;      /* 1 beyond the horizon */
} LineClass;

static LineClass class_of(const SpotExplainer *explainer, size_t axis, uint32_t line,
                          bool minds_horizon) {
    const SpotArraySide *side = &explainer->sides[axis];
    uint32_t word = line % side->words;
    uint32_t near = 2 * spot_side_margin(side, false) + 2 * side->cycle;
    uint32_t edge = near + (side->of_columns && explainer->counts ? SPOT_LONG_GAP : 0);
    uint32_t horizon = explainer->horizon.turns[axis];
    bool is_at_edge = word < edge || word + edge >= side->words;
    bool is_special =
        is_at_edge || (minds_horizon && word + near >= horizon && word <= horizon + near);
    bool is_outermost = word < 2 || word + 2 >= side->words;
    return (LineClass){is_special ? word : SPOT_MAX_SIDE + word % side->cycle,
                       spot_side_backgrounds(side, line),
                       (uint8_t)(is_outermost * ((line < side->words) +
                                                 2 * (line / side->words + 1 == side->bits))),
                       minds_horizon && word > horizon};
}

/* Sites with equal keys have the same explanation, moved. */
static size_t key_of(SpotExplainer *explainer, const SpotFailingCell *cells, size_t count,
                     SpotPlace origin) {
    struct {
        LineClass lines[2];
        SpotFailingCell cells[2];
    } key = {0};
    const uint32_t lines[] = {origin.row, origin.column};
    size_t slow = explainer->slow_axis;
    key.lines[slow] = class_of(explainer, slow, lines[slow], true);
    key.lines[!slow] =
        class_of(explainer, !slow, lines[!slow], key.lines[slow].word < SPOT_MAX_SIDE);
    for (size_t i = 0; i < count; i++) {
        SpotPlace place = spot_fail_map_place(explainer->map, &cells[i]);
        key.cells[i] = (SpotFailingCell){{place.row - origin.row, place.column - origin.column},
                                         cells[i].symptom};
    }
    return spot_interner_add(&explainer->keys, &key, sizeof key);
}

SpotSite spot_explainer_site(SpotExplainer *explainer, const SpotFailingCell *cells, size_t count,
                             bool is_local) {
    SpotSite site = {0};
    for (size_t i = 0; i < count; i++) {
        spot_site_add(&site, explainer->map, &cells[i]);
    }
    if (site.failures == 0) {
        return site;
    }
    if (!is_local || count > 2) {
        site.explanation = explain(explainer, cells, count, is_local, site.first);
        return site;
    }
    size_t known = explainer->keys.count;
    size_t key = key_of(explainer, cells, count, site.first);
    if (key == known) {
        const SpotExplanation *found = explain(explainer, cells, count, true, site.first);
        SPOT_PUSH(explainer->by_key, known, found);
    }
    site.explanation = explainer->by_key[key];
    return site;
}
