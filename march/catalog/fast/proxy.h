/* What the fast simulator for stored behaviour runs on. It follows the rules of instance.h.
 *
 * A *proxy* is one member of one defect at one corner, in one of the places that a test can tell
 * apart. It has a few rows and columns that stand for the memory, and runs a batch of bands. So
 * cost does not depend on the rows and columns. It grows with guards, with the length of a
 * scrambling pattern on a checkerboard or stripes, and with the square of the word width on word
 * backgrounds. */
#ifndef SPOT_MARCH_CATALOG_FAST_PROXY_H
#define SPOT_MARCH_CATALOG_FAST_PROXY_H

#include "march/catalog/fast/axis.h"
#include "march/catalog/fast/moves.h"
#include "march/catalog/fast/witness.h"

/* A batch, whose proxies are each member on each pair of axes. */
typedef struct {
    SpotBatch batch;
    SpotMoves moves;
    SpotNeeds needs;
    SpotPace pace;
    bool has_levels;
    bool has_column_lines;
    SpotMember *members;
    size_t member_count;
    const SpotAxes *rows, *columns;
    size_t first_band, first_proxy, proxy_count;
} SpotBandBlock;

enum { SPOT_AXIS_KINDS = 32 };

/* It remembers the cycles that it has met, so it belongs to one thread. */
typedef struct {
    SpotMemory memory;
    SpotTraits traits;
    SpotBandBlock *blocks;
    size_t block_count;
    size_t proxy_count;
    SpotAxes axes[SPOT_AXIS_KINDS];
    size_t axes_count;
} SpotBandSimulator;

/* The bands are any of spot_catalog_bands, in that order; they and the catalog must outlive it. The
 * memory must have passed spot_catalog_check_memory, and `traits` must cover every test to be run.
 */
SpotBandSimulator *spot_band_simulator_new(const SpotCatalog *catalog, const SpotDefectBand *bands,
                                           size_t band_count, const SpotMemory *memory,
                                           SpotTraits traits);
void spot_band_simulator_free(SpotBandSimulator *simulator);

/* Its cells are kept row by row, and as the simulated member sees them: inverted if it is. */
typedef struct {
    const SpotBandSimulator *simulator;
    size_t number; /* from 0, in the order of the blocks */
    SpotBandBlock *block;
    const SpotMember *member;
    const SpotAxis *rows, *columns;
    SpotWitness *witness;      /* optional */
    SpotBandMask only_escapes; /* in these bands, a run ends once it can no longer be an escape */
} SpotBandProxy;

SpotBandProxy spot_band_proxy(const SpotBandSimulator *simulator, size_t number);

/* If the block has levels, two more values follow the cells. Level i is may[i % 2] of value i / 2.
 */
static inline size_t spot_band_proxy_levels(const SpotBandProxy *proxy) {
    return proxy->rows->line_count * proxy->columns->line_count;
}

static inline size_t spot_band_proxy_cells(const SpotBandProxy *proxy) {
    return spot_band_proxy_levels(proxy) + (proxy->block->has_levels ? 2 : 0);
}

#endif
