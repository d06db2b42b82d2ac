/* The inside of the fast simulator for stored behaviour: its sites, and running an element on one.
 * It follows the rules of instance.h. */
#ifndef SPOT_MARCH_CATALOG_FAST_SITE_H
#define SPOT_MARCH_CATALOG_FAST_SITE_H

#include "march/catalog/fast/axis.h"
#include "march/catalog/fast/moves.h"
#include "march/catalog/progress.h"

/* Up to SPOT_LANES bands of one study. Its sites are each member on each pair of axes. */
typedef struct {
    SpotMoves moves;
    SpotMember *members;
    size_t member_count;
    const SpotAxes *rows, *columns;
    size_t first_site, site_count;
} SpotBandBlock;

enum { SPOT_AXIS_KINDS = 16 };

struct SpotBandSimulator {
    SpotMemory memory;
    SpotTraits traits;
    SpotDefectBand *bands;
    size_t band_count;
    SpotBandBlock *blocks;
    size_t block_count;
    size_t site_count;
    SpotAxes axes[SPOT_AXIS_KINDS];
    size_t axes_count;
};

/* Its cells are kept row by row, and as the simulated member sees them: inverted if it is. */
typedef struct {
    SpotBandBlock *block;
    const SpotMember *member;
    const SpotAxis *rows, *columns;
} SpotBandSite;

SpotBandSite spot_band_site(const SpotBandSimulator *simulator, size_t number);

static inline size_t spot_band_site_cells(const SpotBandSite *site) {
    return site->rows->line_count * site->columns->line_count;
}

/* What the reads have shown so far. Outside `live`, the rest means nothing. */
typedef struct {
    SpotLanes live; /* not detected for certain */
    SpotLanes possible, unresolved;
} SpotLaneFlags;

/* Runs the element until no lane is live. `scratch` has room for twice the site's cells. */
void spot_band_site_run(const SpotBandSite *site, const SpotMemory *memory,
                        const SpotMarchElement *element, bool descending, SpotContents before,
                        SpotLaneValue *cells, SpotLaneValue *scratch, SpotLaneFlags *flags);

/* Sets a progress back to power-up, with only these lanes of one site. */
void spot_band_progress_restart(SpotBandProgress *progress, size_t site, SpotLanes lanes);

/* The live lanes that are below the level, over all of a progress's sites. */
SpotLanes spot_band_progress_lanes(const SpotBandProgress *progress, SpotVerdict level);

#endif
