/* An experiment takes its bands from its twin (bench/symmetry.h), once the tables have checked that
 * the two agree. */
#ifndef SPOT_INJECTOR_TWIN_H
#define SPOT_INJECTOR_TWIN_H

#include "injector/bench/symmetry.h"
#include "injector/sweep/search.h"

/* `screen` has the original's bands on the tables, and `search` runs the twin on them: at both ends
 * of the sweep and on both sides of each boundary. If it has the image of every outcome there,
 * `twin` gets the image of the original's bands. Otherwise it stays without bands. */
SPOT_CHECKED SpotStatus spot_twin_adopt(const SpotSearch *search, const SpotBenchSymmetry *symmetry,
                                        const SpotResult *screen, const SpotResult *original,
                                        SpotResult *twin, SpotError *error);

#endif
