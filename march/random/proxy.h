/* A fault in its place, with what a Markov chain must know to follow it. The place is near row and
 * column 0, so the same proxy fits the whole memory and the small corner that a chain is built on.
 */
#ifndef SPOT_MARCH_RANDOM_PROXY_H
#define SPOT_MARCH_RANDOM_PROXY_H

#include "march/memory/array.h"

enum { SPOT_MAX_FOLLOWED = 9 };

/* Which accesses the fault notices. The first two give an exact chain. The others involve more
 * cells than a chain can follow; those hold fresh random data whenever they are looked at. */
typedef enum {
    SPOT_NOTICES_CELLS,     /* those to its cells */
    SPOT_NOTICES_ROWS,      /* those to its cells' rows, but only its cells can be wrong */
    SPOT_NOTICES_LAST_READ, /* those to its cells, and every read */
    SPOT_NOTICES_LINES,     /* all; any cell in its cells' columns may take part */
} SpotNotice;

/* A fault on a line acts alike all along it. Its chain follows one slice, the row or column of the
 * first cell, and the slices are taken to be independent. */
typedef enum { SPOT_SLICE_NONE, SPOT_SLICE_ROWS, SPOT_SLICE_COLUMNS } SpotSlicing;

typedef struct SpotVectors SpotVectors;

typedef struct {
    SpotArrayHooks hooks;
    /* NULL unless the hooks depend on the memory's size. */
    SpotArrayHooks (*hooks_for)(const void *context, const SpotMemory *memory);
    SpotPlace cells[SPOT_MAX_FOLLOWED]; /* distinct */
    size_t cell_count;
    SpotNotice notices;
    SpotSlicing slicing;
    /* 1 << port for each port that the fault tells from the rest. Rows and lines are noticed of
     * these ports only. */
    uint32_t named_ports;
    bool ignores_repeats; /* two unnamed ports that read one word do what one does */
    /* The unnamed ports meet its cells so seldom that each such access is taken as a cycle of its
     * own, after a read of fresh random data. */
    bool is_sparse;
    /* May be NULL. Whether the accesses of the first `ports` ports can share a cycle. */
    bool (*allows)(const void *context, const SpotAccess *accesses, size_t ports);
    /* May be NULL. Its vectors, if they have been listed already; only building a chain reads them.
     */
    const SpotVectors *vectors;
} SpotRandomProxy;

/* What a chain met while it was built. */
typedef struct {
    bool reads_unknown; /* a compared read returned "?" */
    bool is_unresolved; /* a cycle's outcome is not known */
} SpotProxyFindings;

static inline bool spot_proxy_is_exact(const SpotRandomProxy *proxy) {
    return proxy->notices <= SPOT_NOTICES_ROWS;
}

static inline bool spot_proxy_follows(const SpotRandomProxy *proxy, SpotPlace cell) {
    for (size_t i = 0; i < proxy->cell_count; i++) {
        if (spot_place_equal(proxy->cells[i], cell)) {
            return true;
        }
    }
    return false;
}

/* Adds a cell unless it is there already. */
static inline void spot_proxy_follow(SpotRandomProxy *proxy, SpotPlace cell) {
    if (!spot_proxy_follows(proxy, cell)) {
        proxy->cells[proxy->cell_count++] = cell;
    }
}

/* 1 << line for each row and each column that holds one of the proxy's words. */
typedef struct {
    uint32_t rows, columns;
} SpotProxyLines;

static inline SpotProxyLines spot_proxy_lines(const SpotRandomProxy *proxy,
                                              const SpotMemory *memory) {
    SpotProxyLines lines = {0};
    for (size_t i = 0; i < proxy->cell_count; i++) {
        SpotPlace word = spot_memory_word_of(memory, proxy->cells[i]);
        lines.rows |= 1U << word.row;
        lines.columns |= 1U << word.column;
    }
    return lines;
}

/* The first line past all of those in a mask, which must not be empty. */
static inline uint32_t spot_lines_end(uint32_t mask) {
    return 32 - (uint32_t)__builtin_clz(mask);
}

#endif
