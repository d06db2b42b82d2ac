/* A Markov chain as it is found: every state that a test can reach before a read fails. */
#ifndef SPOT_MARCH_RANDOM_GRAPH_H
#define SPOT_MARCH_RANDOM_GRAPH_H

#include "march/random/proxy.h"
#include "march/random/stimulus.h"

typedef struct {
    size_t to;
    double probability;
} SpotGraphArc;

/* The chance of staying is what `fails` and the arcs leave. It is not stored, because it can be too
 * near 1 for a double to hold the difference. */
typedef struct {
    double start;
    double fails;
    SpotGraphArc *arcs; /* one to each state that can follow */
    size_t arc_count;
} SpotGraphState;

/* Start from {0}. */
typedef struct {
    SpotGraphState *states;
    size_t count;
    SpotProxyFindings findings;
} SpotGraph;

/* Applies every vector to the memory model in every state. A state is what the proxy's cells hold,
 * what they should hold, and the array's latches and history. A chain that would take too long to
 * find is refused. Release the graph whatever the status. */
SPOT_CHECKED SpotStatus spot_graph_explore(const SpotRandomTest *test, const SpotRandomProxy *proxy,
                                           SpotGraph *graph, SpotError *error);
void spot_graph_free(SpotGraph *graph);

/* Where a state goes in a reduced chain if no read can fail after it. */
#define SPOT_GRAPH_LOST SIZE_MAX

/* Numbers the states so that those with the same future share a number, and gives the count of
 * numbers. It stops early once that passes `limit`. */
size_t spot_graph_lump(const SpotGraph *graph, size_t limit, size_t *lump_of);

#endif
