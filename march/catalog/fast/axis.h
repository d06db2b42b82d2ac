/* The few rows, or columns, that stand for a memory's around a defect. A march meets the defect's
 * lines with gaps of other lines before, between and after them. A long gap repeats the same
 * cycles, so it is shortened by an even number of lines, and by whole periods of any background.
 * Two or three lines stay, and one more with guards. That is exact if repeating one cycle brings
 * the defect's cells to rest, or into a swing between two states, within those lines. Two cells
 * that cycled through three states would break it. */
#ifndef SPOT_MARCH_CATALOG_FAST_AXIS_H
#define SPOT_MARCH_CATALOG_FAST_AXIS_H

#include "march/catalog/member.h"

enum { SPOT_NO_LINE = UINT16_MAX };

/* Even without the lines at its ends, where guards act, such a gap has a whole burst. */
enum { SPOT_LONG_GAP = SPOT_BURST_CYCLES + 2 };

/* A row, or a column of cells. A cell's background is its row's XOR its column's. */
typedef struct {
    uint16_t word;        /* its turn in an ascending element */
    uint16_t backgrounds; /* 1 << SpotBackground where "w0" writes a 1 */
} SpotAxisLine;

typedef struct {
    uint16_t word;
    uint16_t is_long;
} SpotAxisCut;

/* Row i is lines[i]. Of the columns only those that the defect reaches are listed. */
typedef struct {
    size_t words;
    size_t own[2]; /* the lines that stand for the bench's, or SPOT_NO_LINE */
    SpotAxisLine *lines;
    size_t line_count;
    /* Only if its kind counts: in each gap that was shortened, a word that stands for the lost ones
     * too, and whether the gap is long enough for a whole burst. */
    SpotAxisCut cuts[3];
    size_t cut_count;
} SpotAxis;

/* All that the axes of a defect depend on. Only bools, so that memcmp compares them. */
typedef struct {
    bool of_columns;
    bool owns[2];
    bool reaches_all; /* a line carries the defect to the other rows, or columns */
    bool counts;      /* more cycles on the defect's row can matter than a short gap has */
} SpotAxisKind;

typedef struct {
    SpotAxisKind kind;
    SpotAxis *items;
    size_t count;
} SpotAxes;

SpotAxisKind spot_axis_kind(const SpotFootprint *footprint, bool of_columns, unsigned burst_cycles);

/* An even number of lines in which the marching order repeats, and in which the backgrounds do. */
uint32_t spot_axis_cycle(const SpotMemory *memory, bool of_columns);
uint32_t spot_axis_period(const SpotMemory *memory, bool of_columns, SpotTraits traits);

/* As in SpotAxisLine, for a cell of row or column 0 and these backgrounds (as in SpotTraits). */
uint16_t spot_axis_backgrounds(const SpotMemory *memory, unsigned backgrounds, SpotPlace cell);

/* One axis for each place that a test with these traits can tell apart. */
SpotAxes spot_axes_find(SpotAxisKind kind, const SpotMemory *memory, SpotTraits traits);
void spot_axes_free(SpotAxes *axes);

#endif
