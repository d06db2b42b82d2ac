/* Finds the bands of one experiment by choosing scale points to probe. No ngspice in here. */
#ifndef SPOT_INJECTOR_SEARCH_H
#define SPOT_INJECTOR_SEARCH_H

#include "fp_db/behaviour/behaviour.h"
#include "injector/sweep/hints.h"

typedef struct {
    SpotOhmScale scale;
    int centre; /* the point at which a resistor moves a bit line as fast as a pulse lasts */
    /* Fills in samples that have only their `point`. A failed simulation is an unresolved outcome,
     * and SPOT_OK. */
    SpotStatus (*probe)(void *context, SpotSample *samples, size_t count, SpotError *error);
    void *context;
} SpotSearch;

/* All three fill in the result's bands and count its probes. After a failure, free the bands. */

/* Probes both ends and every `step`th point, and puts a boundary halfway between two of them. */
SPOT_CHECKED SpotStatus spot_search_grid(const SpotSearch *search, int step, SpotResult *result,
                                         SpotError *error);

/* Puts every boundary between two neighbouring points that it has probed, and adds to `hints`.
 */
SPOT_CHECKED SpotStatus spot_search_adaptive(const SpotSearch *search, SpotSweepHints *hints,
                                             SpotResult *result, SpotError *error);

/* The same between two samples, without hints. The bands already reach to `low`. */
SPOT_CHECKED SpotStatus spot_search_between(const SpotSearch *search, const SpotSample *low,
                                            const SpotSample *high, SpotResult *result,
                                            SpotError *error);

#endif
