/* Lengths come from repeated squaring, so their cost grows with their logarithm. Every sum is of
 * positive terms, and each row is scaled back to 1, so that a transition far rarer than the
 * precision of a double still keeps all its digits. */
#include "march/random/chain.h"

#include "march/random/graph.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_LUMPS = 400, MAX_DOUBLINGS = 1000 };

/* The live states come first. The last two are absorbing: lost for good, and detected. */
struct SpotChain {
    size_t size;
    double *start;
    double **powers; /* the transitions of 2^i cycles, row by row */
    size_t power_count;
    double slices;
    SpotProxyFindings findings;
};

static void fill(SpotChain *chain, const SpotGraph *graph, const size_t *lump_of) {
    size_t size = chain->size;
    size_t lost = size - 2;
    double *matrix = spot_alloc(size * size, sizeof *matrix);
    SPOT_AUTO_FREE bool *is_filled = spot_alloc(size, sizeof *is_filled);
    for (size_t i = 0; i < graph->count; i++) {
        const SpotGraphState *state = &graph->states[i];
        size_t from = lump_of[i] == SPOT_GRAPH_LOST ? lost : lump_of[i];
        chain->start[from] += state->start;
        for (size_t j = 0; !is_filled[from] && j < state->arc_count; j++) {
            size_t to = lump_of[state->arcs[j].to];
            matrix[from * size + (to == SPOT_GRAPH_LOST ? lost : to)] += state->arcs[j].probability;
        }
        matrix[from * size + size - 1] = state->fails;
        is_filled[from] = true;
    }
    for (size_t from = 0; from < size; from++) {
        double leaves = 0;
        for (size_t to = 0; to < size; to++) {
            leaves += to == from ? 0 : matrix[from * size + to];
        }
        matrix[from * size + from] = fmax(0, 1 - leaves);
    }
    SPOT_PUSH(chain->powers, chain->power_count, matrix);
}

SpotStatus spot_chain_new(const SpotRandomTest *test, const SpotRandomProxy *proxy,
                          SpotChain **chain, SpotError *error) {
    const double slices[] = {[SPOT_SLICE_NONE] = 1,
                             [SPOT_SLICE_ROWS] = test->memory.rows,
                             [SPOT_SLICE_COLUMNS] = test->memory.columns};
    *chain = NULL;
    SPOT_AUTO(spot_graph_free) SpotGraph graph = {0};
    SPOT_TRY(spot_graph_explore(test, proxy, &graph, error));
    SPOT_AUTO_FREE size_t *lump_of = spot_alloc(graph.count, sizeof *lump_of);
    size_t lumps = spot_graph_lump(&graph, MAX_LUMPS, lump_of);
    if (lumps > MAX_LUMPS) {
        return SPOT_REFUSE(error, "its Markov chain has over %d distinct states; use fewer cells",
                           MAX_LUMPS);
    }
    *chain = spot_alloc(1, sizeof **chain);
    **chain = (SpotChain){.size = lumps + 2,
                          .start = spot_alloc(lumps + 2, sizeof(double)),
                          .slices = slices[proxy->slicing],
                          .findings = graph.findings};
    fill(*chain, &graph, lump_of);
    return SPOT_OK;
}

void spot_chain_free(SpotChain *chain) {
    if (!chain) {
        return;
    }
    for (size_t i = 0; i < chain->power_count; i++) {
        free(chain->powers[i]);
    }
    free(chain->powers);
    free(chain->start);
    free(chain);
}

SpotProxyFindings spot_chain_findings(const SpotChain *chain) {
    return chain->findings;
}

static void multiply(const double *row, const double *matrix, size_t size,
                     double *restrict product) {
    memset(product, 0, size * sizeof *product);
    for (size_t i = 0; i < size; i++) {
        for (size_t j = 0; row[i] > 0 && j < size; j++) {
            product[j] += row[i] * matrix[i * size + j];
        }
    }
    double sum = 0;
    for (size_t j = 0; j < size; j++) {
        sum += product[j];
    }
    for (size_t j = 0; j < size; j++) {
        product[j] /= sum;
    }
}

/* Sets `after` to the distribution 2^doublings cycles on from `before`. */
static void advance(SpotChain *chain, const double *before, size_t doublings, double *after) {
    size_t size = chain->size;
    while (chain->power_count <= doublings) {
        const double *half = chain->powers[chain->power_count - 1];
        double *whole = spot_alloc(size * size, sizeof *whole);
        for (size_t row = 0; row < size; row++) {
            multiply(&half[row * size], half, size, &whole[row * size]);
        }
        SPOT_PUSH(chain->powers, chain->power_count, whole);
    }
    multiply(before, chain->powers[doublings], size, after);
}

static double live_share(const SpotChain *chain, const double *distribution) {
    double live = 0;
    for (size_t i = 0; i + 2 < chain->size; i++) {
        live += distribution[i];
    }
    return live;
}

/* The logarithm of the probability that every slice escapes, from whichever side is precise. */
static double log_escape(const SpotChain *chain, const double *distribution) {
    double detected = distribution[chain->size - 1];
    double escaped = live_share(chain, distribution) + distribution[chain->size - 2];
    return chain->slices * (detected < 0.5 ? log1p(-detected) : log(escaped));
}

/* Doubles the length until the escape is as low as `goal`, or until nothing is left to happen.
 * Gives the doublings, and leaves the distribution after them. */
static size_t run_until(SpotChain *chain, double goal, double *distribution) {
    size_t doublings = 0;
    advance(chain, chain->start, doublings, distribution);
    while (log_escape(chain, distribution) > goal && live_share(chain, distribution) > 1e-30 &&
           doublings < MAX_DOUBLINGS) {
        advance(chain, chain->start, ++doublings, distribution);
    }
    return doublings;
}

double spot_chain_quality(SpotChain *chain, double cycles) {
    double now[MAX_LUMPS + 2] = {0};
    double next[MAX_LUMPS + 2];
    if (isinf(cycles)) {
        run_until(chain, -INFINITY, now);
    } else {
        memcpy(now, chain->start, chain->size * sizeof *now);
        for (double left = floor(cycles); left >= 1;) {
            advance(chain, now, (size_t)ilogb(left), next);
            memcpy(now, next, chain->size * sizeof *now);
            left -= ldexp(1, ilogb(left));
        }
    }
    return fabs(expm1(log_escape(chain, now)));
}

double spot_chain_cycles(SpotChain *chain, double quality) {
    double now[MAX_LUMPS + 2] = {0};
    double next[MAX_LUMPS + 2];
    double goal = log1p(-quality);
    size_t doublings = run_until(chain, goal, now);
    /* A quality that is only approached, as 0.5 is when half the initial contents hide the fault,
     * must not be reached by rounding. */
    double lost = now[chain->size - 2];
    if (log_escape(chain, now) > goal || chain->slices * log(lost) > goal - 1e-12 * fabs(goal)) {
        return INFINITY;
    }
    double too_few = 0;
    memcpy(now, chain->start, chain->size * sizeof *now);
    while (doublings-- > 0) {
        advance(chain, now, doublings, next);
        if (log_escape(chain, next) > goal) {
            memcpy(now, next, chain->size * sizeof *now);
            too_few += ldexp(1, (int)doublings);
        }
    }
    return too_few + 1;
}
