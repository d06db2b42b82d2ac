/* Finds the bands of one experiment by choosing lattice points to probe. No ngspice in here. */
#ifndef SPOT_INJECTOR_SEARCH_H
#define SPOT_INJECTOR_SEARCH_H

#include "fp_db/behaviour/behaviour.h"
#include "fp_db/behaviour/lattice.h"

enum { SPOT_MAX_FEATURES = 48 };

/* What one simulation showed. */
typedef struct {
    int point;
    SpotOutcome outcome;
    /* Each read's signal in sense margins, so that its value changes at -1 and +1. */
    double read_margins[SPOT_MAX_PORTS][2];
    /* Voltages that sum up the waveforms, in supplies. The same ones at every point; 0 if unused.
     */
    double features[SPOT_MAX_FEATURES];
} SpotSample;

/* Boundaries that earlier experiments of the same unit of work found. Start from {0}. */
typedef struct {
    unsigned short votes[SPOT_MAX_POINTS]; /* for a boundary just below this point */
} SpotBoundaries;

typedef struct {
    SpotLattice lattice;
    int centre; /* the point at which a resistor moves a bit line as fast as a pulse lasts */
    /* Fills in all but `point`. A failed simulation is an unresolved outcome, and SPOT_OK. */
    SpotStatus (*probe)(void *context, int point, SpotSample *sample, SpotError *error);
    void *context;
} SpotSearch;

/* Both fill in the result's bands and count its probes. After a failure, free the bands. */

/* Probes both ends and every `step`th point, and puts a boundary halfway between two of them. */
SPOT_CHECKED SpotStatus spot_search_grid(const SpotSearch *search, int step, SpotResult *result,
                                         SpotError *error);

/* Puts every boundary between two neighbouring points that it has probed, and adds it to `hints`.
 */
SPOT_CHECKED SpotStatus spot_search_adaptive(const SpotSearch *search, SpotBoundaries *hints,
                                             SpotResult *result, SpotError *error);

#endif
