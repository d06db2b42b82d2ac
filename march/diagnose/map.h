/* The fail map: every cell that failed, with the reads in which it did. */
#ifndef SPOT_MARCH_DIAGNOSE_MAP_H
#define SPOT_MARCH_DIAGNOSE_MAP_H

#include "base/interner.h"
#include "march/diagnose/log.h"

/* What comes in pairs here is indexed by these. A *line* is a row, or a column of cells. */
enum { SPOT_ROWS, SPOT_COLUMNS };

/* A cell's *symptom*: its failing reads, rising, each as twice its number plus 1 if undecided. */
typedef struct {
    uint32_t count;
    uint32_t marks[];
} SpotSymptom;

/* The symptom of a cell that another defect spoils, and that so says nothing. */
enum { SPOT_HIDDEN_SYMPTOM = 0 };

typedef struct {
    uint32_t lines[2]; /* indexes into the map's */
    uint32_t symptom;
} SpotFailingCell;

typedef struct {
    SpotFailingCell *cells; /* by row, then column */
    size_t count;
    uint32_t *lines[2]; /* the physical lines of the words that failed, rising */
    size_t line_counts[2];
    SpotInterner symptoms;
    size_t read_count;
    uint64_t last_cycle;
} SpotFailMap;

/* Takes the log, and leaves it empty. */
SpotFailMap spot_fail_map_new(SpotFailLog *log, const SpotMemory *memory);
void spot_fail_map_free(SpotFailMap *map);

static inline const SpotSymptom *spot_fail_map_symptom(const SpotFailMap *map, uint32_t symptom) {
    return spot_interner_bytes(&map->symptoms, symptom);
}

static inline SpotPlace spot_fail_map_place(const SpotFailMap *map, const SpotFailingCell *cell) {
    return (SpotPlace){map->lines[SPOT_ROWS][cell->lines[SPOT_ROWS]],
                       map->lines[SPOT_COLUMNS][cell->lines[SPOT_COLUMNS]]};
}

/* Rising order of two uint32_t, for qsort and bsearch. */
static inline int spot_line_compare(const void *left, const void *right) {
    uint32_t a = *(const uint32_t *)left;
    uint32_t b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

/* Sorts them and drops repeats. Returns how many are left. */
size_t spot_lines_sort(uint32_t *lines, size_t count);

#endif
