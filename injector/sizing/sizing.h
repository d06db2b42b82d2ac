/* Sizes the bench on the good cell, and confirms what its ports can do. */
#ifndef SPOT_INJECTOR_SIZING_H
#define SPOT_INJECTOR_SIZING_H

#include "injector/sizing/pins.h"
#include "injector/sizing/survey.h"

typedef struct {
    /* Set by the caller: with many combinations, try only the extreme ones, unless one of them
     * fails. The result is then for showing, not for running. */
    bool may_sample;
    SpotPins pins;
    SpotSurvey survey; /* with the final parameters, failed combinations included */
} SpotMeasurements;

/* Sizes on the catalog's first corner. Sets its parameters, narrows its ports to what works, and
 * adds a note for everything that it leaves out. A cell that cannot be read or written is bad
 * input. Free the survey whatever the status. */
SPOT_CHECKED SpotStatus spot_bench_size(SpotCatalog *catalog, const SpotSimParams *user,
                                        SpotSolver *solver, SpotMeasurements *measured,
                                        SpotError *error);

/* Sets a further corner's `problem` if the good cell fails there on that bench. */
SPOT_CHECKED SpotStatus spot_corner_check(SpotCatalog *catalog, size_t corner, SpotSolver *solver,
                                          SpotError *error);

/* Excludes, with a note, each combination of ports that failed. */
void spot_survey_exclude(const SpotSurvey *survey, SpotCatalog *catalog);

#endif
