/* A fail map that no one defect explains, cut into failing lines and loose cells. */
#ifndef SPOT_MARCH_DIAGNOSE_PARTS_H
#define SPOT_MARCH_DIAGNOSE_PARTS_H

#include "march/diagnose/map.h"

/* The map's lines from `first` up to `end`. */
typedef struct {
    uint32_t first, end;
} SpotLineRange;

/* Neighbouring rows or columns that fail. A wide one is a *block*, whose cells are not listed. */
typedef struct {
    size_t axis;
    SpotLineRange lines;
} SpotStripe;

enum { SPOT_WIDEST_STRIPE = 4 };

typedef struct {
    const SpotFailMap *map;
    bool *fails[2]; /* for each of the map's lines */
    SpotStripe *stripes;
    size_t stripe_count;
    /* The map's cells on line i are members[starts[i]] up to members[starts[i + 1]]. */
    size_t *starts[2];
    uint32_t *members[2];
} SpotParts;

/* A line fails if an eighth of its cells do, or a close run of them. Cells of a line that fails
 * more do not count towards one that crosses it. */
SpotParts spot_parts_new(const SpotFailMap *map, const SpotMemory *memory);
void spot_parts_free(SpotParts *parts);

static inline bool spot_parts_is_loose(const SpotParts *parts, const SpotFailingCell *cell) {
    return !parts->fails[SPOT_ROWS][cell->lines[SPOT_ROWS]] &&
           !parts->fails[SPOT_COLUMNS][cell->lines[SPOT_COLUMNS]];
}

/* free(items) releases it. */
typedef struct {
    SpotFailingCell *items;
    size_t count;
} SpotFailingCells;

/* The cells on these rows and on these columns, which are of stripes or empty. Those that another
 * failing line crosses are hidden. */
SpotFailingCells spot_parts_gather(const SpotParts *parts, const SpotLineRange *ranges);

#endif
