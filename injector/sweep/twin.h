/* An experiment takes its bands from its twin (bench/symmetry.h), which has been searched. */
#ifndef SPOT_INJECTOR_TWIN_H
#define SPOT_INJECTOR_TWIN_H

#include "injector/bench/symmetry.h"
#include "injector/sweep/search.h"

/* `screen` has the original's bands on the tables, and `search` runs the twin on them. It agrees if
 * it has the image of the outcome at both ends of the sweep and on both sides of each boundary, as
 * far as the time steps allow. */
SPOT_CHECKED SpotStatus spot_twin_check(const SpotSearch *search, const SpotBenchSymmetry *symmetry,
                                        const SpotResult *screen, bool *agrees, SpotError *error);

/* Gives `twin`, which has no bands, the image of the original's. */
void spot_twin_adopt(const SpotBenchSymmetry *symmetry, const SpotResult *original,
                     SpotResult *twin);

#endif
