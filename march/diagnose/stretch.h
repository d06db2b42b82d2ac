/* One side of a memory as a proxy's axis, for a defect whose lines are known. Unlike the axes of
 * axis.h it says which of the memory's lines each of its own stands for, so that a log can be laid
 * over it. A gap keeps the lines at both its ends, and one period for all those between them. */
#ifndef SPOT_MARCH_DIAGNOSE_STRETCH_H
#define SPOT_MARCH_DIAGNOSE_STRETCH_H

#include "march/catalog/fast/axis.h"

/* The rows, or the columns. A line's *turn* is that of its word in an ascending element, and its
 * *position* is bit * words + turn. */
typedef struct {
    bool of_columns;
    SpotMemory memory; /* with this side as the fast one */
    SpotTraits traits;
    uint32_t words, bits;
    uint32_t cycle;  /* an even number of lines in which the scrambling repeats */
    uint32_t period; /* an even number of turns in which the backgrounds do */
} SpotArraySide;

SpotArraySide spot_side_of(const SpotMemory *memory, SpotTraits traits, bool of_columns);
uint32_t spot_side_position(const SpotArraySide *side, uint32_t line);
uint32_t spot_side_line(const SpotArraySide *side, uint32_t position);
uint16_t spot_side_backgrounds(const SpotArraySide *side, uint32_t line);

/* How many lines at each end of a gap stand for themselves alone. */
static inline uint32_t spot_side_margin(const SpotArraySide *side, bool reaches_all) {
    return 1U + reaches_all + (side->traits.guards != 0);
}

/* Where a defect is on one side. */
typedef struct {
    uint32_t lines[2]; /* physical, for those of the bench that it owns */
    uint32_t places;   /* how many like it this one stands for */
    bool is_vague;     /* nothing in the log picks it from those */
} SpotStation;

/* The turns first, first + period, ... */
typedef struct {
    uint32_t first, count;
    uint32_t first_line; /* of the axis, among those that are not the defect's */
} SpotTurns;

typedef struct {
    const SpotArraySide *side;
    SpotAxisKind kind;
    SpotStation station;
    SpotAxis axis;
    SpotTurns *turns; /* for each of the axis's words */
    uint32_t *widths; /* for each of its lines: how many bits of a word it stands for */
} SpotStretch;

/* The side must outlive it. `has_line` says that a line carries the defect to others on this side,
 * whether or not the kind follows it to all of them. */
SpotStretch spot_stretch_new(const SpotArraySide *side, SpotAxisKind kind, bool has_line,
                             SpotStation station);
void spot_stretch_free(SpotStretch *stretch);

/* The axis's line for one of the memory's; SPOT_NO_LINE if the kind does not reach it. */
size_t spot_stretch_find(const SpotStretch *stretch, uint32_t line, uint32_t turn,
                         uint16_t backgrounds);

/* How many of the memory's lines that one of the axis stands for have a turn below `end`. */
uint64_t spot_stretch_count(const SpotStretch *stretch, size_t line, int64_t end);

#endif
