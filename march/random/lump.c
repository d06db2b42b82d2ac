/* Merges the states of a chain that have the same future, by splitting lumps until none needs it.
 */
#include "march/random/graph.h"

#include <math.h>
#include <string.h>

/* Lump 0 for each state after which a read can fail. */
static size_t find_live(const SpotGraph *graph, size_t *lump_of) {
    size_t lumps = 0;
    for (size_t i = 0; i < graph->count; i++) {
        lump_of[i] = SPOT_GRAPH_LOST;
    }
    for (bool grew = true; grew;) {
        grew = false;
        for (size_t i = graph->count; i-- > 0;) {
            const SpotGraphState *state = &graph->states[i];
            bool is_live = state->fails > 0;
            for (size_t j = 0; j < state->arc_count && !is_live; j++) {
                is_live = lump_of[state->arcs[j].to] == 0;
            }
            if (is_live && lump_of[i] != 0) {
                lump_of[i] = 0;
                lumps = 1;
                grew = true;
            }
        }
    }
    return lumps;
}

/* The chance of going to each other lump, then of being lost and of failing. */
static void describe(const SpotGraph *graph, size_t index, const size_t *lump_of, size_t lumps,
                     double *future) {
    const SpotGraphState *state = &graph->states[index];
    memset(future, 0, (lumps + 2) * sizeof *future);
    for (size_t i = 0; i < state->arc_count; i++) {
        size_t lump = lump_of[state->arcs[i].to];
        future[lump == SPOT_GRAPH_LOST ? lumps : lump] += state->arcs[i].probability;
    }
    future[lump_of[index]] = 0;
    future[lumps + 1] = state->fails;
}

/* Sums of the same terms in another order differ by rounding. */
static bool are_alike(const double *a, const double *b, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (fabs(a[i] - b[i]) > 1e-12 * a[i]) {
            return false;
        }
    }
    return true;
}

static size_t split(const SpotGraph *graph, size_t lumps, size_t limit, size_t *lump_of) {
    size_t width = lumps + 2;
    size_t room = graph->count < limit + 1 ? graph->count : limit + 1;
    SPOT_AUTO_FREE size_t *before = spot_alloc(graph->count, sizeof *before);
    SPOT_AUTO_FREE size_t *parents = spot_alloc(room, sizeof *parents);
    SPOT_AUTO_FREE double *futures = spot_alloc(room * width, sizeof *futures);
    memcpy(before, lump_of, graph->count * sizeof *before);
    size_t count = 0;
    for (size_t i = 0; i < graph->count && count <= limit; i++) {
        if (before[i] == SPOT_GRAPH_LOST) {
            continue;
        }
        double *future = &futures[count * width];
        describe(graph, i, before, lumps, future);
        parents[count] = before[i];
        size_t lump = 0;
        while (lump < count &&
               (parents[lump] != before[i] || !are_alike(&futures[lump * width], future, width))) {
            lump++;
        }
        lump_of[i] = lump;
        count += lump == count;
    }
    return count;
}

size_t spot_graph_lump(const SpotGraph *graph, size_t limit, size_t *lump_of) {
    size_t lumps = find_live(graph, lump_of);
    for (size_t before = 0; lumps != before && lumps <= limit;) {
        before = lumps;
        lumps = split(graph, lumps, limit, lump_of);
    }
    return lumps;
}
