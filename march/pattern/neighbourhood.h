/* Puts a pattern fault into a whole array. */
#ifndef SPOT_MARCH_PATTERN_NEIGHBOURHOOD_H
#define SPOT_MARCH_PATTERN_NEIGHBOURHOOD_H

#include "march/memory/array.h"
#include "march/pattern/pattern.h"

/* The base cell first. The cells are distinct, and can lie anywhere. */
typedef struct {
    SpotPlace cells[SPOT_MAX_PATTERN_CELLS];
    size_t count;
} SpotNeighbourhood;

/* The cell, then those of its physical north, east, west and south neighbours that exist. */
SpotNeighbourhood spot_neighbourhood_of(const SpotMemory *memory, SpotPlace base);

/* What the array's last cycle wrote to each cell, without saying which port did. True if it wrote
 * any of them. */
bool spot_neighbourhood_touches(const SpotArray *array, const SpotNeighbourhood *place,
                                SpotTouch *touches);

/* The fault and its place have equally many cells. */
typedef struct {
    SpotPatternFault fault;
    SpotNeighbourhood place;
} SpotPatternInjection;

/* The hooks refer to the injection, which must outlive them and may change between runs. They learn
 * of writes from the array's `overwritten`, so they also see a write of many cells at once. */
SpotArrayHooks spot_pattern_hooks(const SpotPatternInjection *injection);

#endif
