/* The search for a solver that is cheap, and runs eight points at the cost of one. */
#ifndef SPOT_INJECTOR_SCREEN_H
#define SPOT_INJECTOR_SCREEN_H

#include "injector/sweep/search.h"

/* Probes both ends, both neighbours of every boundary, and closely wherever the waveforms change.
 * It takes nothing from other experiments. The caller frees the trail whatever the status. */
SPOT_CHECKED SpotStatus spot_search_screen(const SpotSearch *search, SpotTrail *trail,
                                           SpotError *error);

#endif
