/* What a test detects of each named fault set. */
#ifndef SPOT_MARCH_GENERATE_STANDARD_H
#define SPOT_MARCH_GENERATE_STANDARD_H

#include "march/simulate/fast.h"

typedef struct {
    const char *name; /* static */
    size_t counts[SPOT_VERDICT_COUNT];
} SpotSetCoverage;

/* Start from {0}; free(items) releases it. */
typedef struct {
    SpotSetCoverage *items;
    size_t count;
} SpotSetCoverages;

SPOT_CHECKED SpotStatus spot_standard_coverages(const SpotMarch *test, const SpotMemory *memory,
                                                const SpotWatcher *watcher, SpotSetCoverages *sets,
                                                SpotError *error);

#endif
