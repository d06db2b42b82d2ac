/* The contents at power-up that a verdict is the worst case over: each combination in the defect's
 * own cells and, if it touches a line, all other cells at 0, all at 1, and every cell "?". The last
 * stands for all mixtures, so that none of them is promised too much. A floating node
 * that the machine follows starts at each level, and the memory has then been on for a retention
 * hold before the test begins. */
#ifndef SPOT_MARCH_CATALOG_START_H
#define SPOT_MARCH_CATALOG_START_H

#include "march/catalog/member.h"

/* SpotValues. `own` is by bench cell, and counts for those of the footprint only. */
typedef struct {
    uint8_t own[SPOT_BENCH_CELLS];
    uint8_t rest;
    uint8_t level; /* a SpotFloat; NONE unless the machine follows it */
} SpotPowerUp;

enum { SPOT_MAX_POWER_UPS = 3 * ((2 << SPOT_BENCH_CELLS) + 1) };

/* Returns how many there are. */
size_t spot_power_ups_list(const SpotFootprint *footprint, SpotPowerUp *starts);

#endif
