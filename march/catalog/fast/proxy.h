/* The inside of the fast simulator for stored behaviour: its proxies, and running an element on
 * one. It follows the rules of instance.h. */
#ifndef SPOT_MARCH_CATALOG_FAST_PROXY_H
#define SPOT_MARCH_CATALOG_FAST_PROXY_H

#include "march/catalog/fast/axis.h"
#include "march/catalog/fast/moves.h"
#include "march/catalog/progress.h"

/* Up to SPOT_BATCH_BANDS bands of one study. Its proxies are each member on each pair of axes. */
typedef struct {
    SpotMoves moves;
    SpotMember *members;
    size_t member_count;
    const SpotAxes *rows, *columns;
    size_t first_proxy, proxy_count;
} SpotBandBlock;

enum { SPOT_AXIS_KINDS = 16 };

struct SpotBandSimulator {
    SpotMemory memory;
    SpotTraits traits;
    SpotDefectBand *bands;
    size_t band_count;
    SpotBandBlock *blocks;
    size_t block_count;
    size_t proxy_count;
    SpotAxes axes[SPOT_AXIS_KINDS];
    size_t axes_count;
};

/* Its cells are kept row by row, and as the simulated member sees them: inverted if it is. */
typedef struct {
    SpotBandBlock *block;
    const SpotMember *member;
    const SpotAxis *rows, *columns;
} SpotBandProxy;

SpotBandProxy spot_band_proxy(const SpotBandSimulator *simulator, size_t number);

static inline size_t spot_band_proxy_cells(const SpotBandProxy *proxy) {
    return proxy->rows->line_count * proxy->columns->line_count;
}

/* What the reads have shown so far. Outside `live`, the rest means nothing. */
typedef struct {
    SpotBandMask live; /* not detected for certain */
    SpotBandMask possible, unresolved;
} SpotBatchFlags;

/* Runs the element until no band is live. `scratch` has room for twice the proxy's cells. */
void spot_band_proxy_run(const SpotBandProxy *proxy, const SpotMemory *memory,
                         const SpotMarchElement *element, bool descending, SpotContents before,
                         SpotBatchValue *cells, SpotBatchValue *scratch, SpotBatchFlags *flags);

/* Sets a progress back to power-up, with only these bands of one proxy. */
void spot_band_progress_restart(SpotBandProgress *progress, size_t proxy, SpotBandMask bands);

/* The live bands that are below the level, over all of a progress's proxies. */
SpotBandMask spot_band_progress_bands(const SpotBandProgress *progress, SpotVerdict level);

#endif
