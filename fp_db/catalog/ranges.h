/* Ranges of resistance, with both ends included. */
#ifndef SPOT_FP_DB_RANGES_H
#define SPOT_FP_DB_RANGES_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double min_ohms;
    double max_ohms;
} SpotOhmRange;

/* Start from {0}; the caller frees `items`. */
typedef struct {
    SpotOhmRange *items;
    size_t count;
} SpotOhmRanges;

/* Sorts the ranges, and joins those that overlap or are one scale step apart. Ranges with an
 * unknown end are dropped. */
void spot_ranges_unite(SpotOhmRanges *ranges);

/* Whether united ranges hold all of one. False if an end of it is unknown. */
bool spot_ranges_cover(const SpotOhmRanges *ranges, SpotOhmRange range);

#endif
