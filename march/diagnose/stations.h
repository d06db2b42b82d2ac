/* Where on one side a defect may be, given the lines that fail. */
#ifndef SPOT_MARCH_DIAGNOSE_STATIONS_H
#define SPOT_MARCH_DIAGNOSE_STATIONS_H

#include "march/diagnose/profile.h"

/* A defect that reaches only its own lines must own those that fail. Any other is tried near the
 * edges and wherever the failing changes, and vaguely in each run of lines between such places. The
 * caller frees the list. */
SpotStation *spot_stations_list(const SpotArraySide *side, SpotAxisKind kind,
                                const SpotProfileSide *failing, size_t *count);

#endif
