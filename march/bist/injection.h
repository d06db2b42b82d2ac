/* One fault, known by its name or its notation, under the self-test of a whole array. */
#ifndef SPOT_MARCH_BIST_INJECTION_H
#define SPOT_MARCH_BIST_INJECTION_H

#include "march/bist/run.h"
#include "march/pattern/neighbourhood.h"

typedef struct {
    const SpotBist *bist;
    const char *name;
    SpotNeighbourhood at; /* each --at; a lone number is both row and column */
    bool has_lone_number;
    SpotBistResult result;
} SpotBistInjection;

/* Sets the result. Refuses an unknown fault, and places that do not suit it. */
SPOT_CHECKED SpotStatus spot_bist_inject(SpotBistInjection *request, SpotError *error);

#endif
