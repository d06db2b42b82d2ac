#include "march/diagnose/profile.h"

#include "base/random.h"

#include <stdlib.h>
#include <string.h>

/* A kind of cell is one of row and one of column. Cells that are strewn about have the square of
 * their number, and lines or areas that fail have fewer kinds than cells. */
enum { MOST_KINDS = 1 << 16, MOST_KINDS_A_CELL = 12 };

/* A line's cells, as a sum that is equal for two lines, almost surely, only if they are. */
typedef struct {
    uint32_t index; /* in the map */
    uint32_t kind;
    uint64_t hash;
    bool is_seen;
} LineSum;

SpotProfiler spot_profiler_new(const SpotFailMap *map, const SpotArraySide *sides) {
    return (SpotProfiler){map,
                          sides,
                          {spot_alloc(map->line_counts[SPOT_ROWS], sizeof(uint32_t)),
                           spot_alloc(map->line_counts[SPOT_COLUMNS], sizeof(uint32_t))}};
}

void spot_profiler_free(SpotProfiler *profiler) {
    free(profiler->slots[SPOT_ROWS]);
    free(profiler->slots[SPOT_COLUMNS]);
}

/* Leaves 1 + each line's place among the sums in its slot. */
static LineSum *sum_lines(uint32_t *slots, const SpotFailingCell *cells, size_t count, size_t axis,
                          size_t *line_count) {
    LineSum *sums = spot_grow(NULL, 0, sizeof *sums);
    for (const SpotFailingCell *cell = cells; cell < cells + count; cell++) {
        uint32_t *slot = &slots[cell->lines[axis]];
        if (*slot == 0) {
            SPOT_PUSH(sums, *line_count, (LineSum){.index = cell->lines[axis]});
            *slot = (uint32_t)*line_count;
        }
        SpotRandom mixer = {(uint64_t)cell->lines[!axis] << 32U | cell->symptom};
        sums[*slot - 1].hash += spot_random_next(&mixer);
        sums[*slot - 1].is_seen |= cell->symptom != SPOT_HIDDEN_SYMPTOM;
    }
    return sums;
}

static void list_lines(const SpotProfiler *profiler, size_t axis, LineSum *sums,
                       SpotProfileSide *result) {
    const SpotArraySide *side = &profiler->sides[axis];
    SPOT_AUTO(spot_interner_free) SpotInterner kinds = {0};
    result->lines = spot_alloc(result->count, sizeof *result->lines);
    for (size_t i = 0; i < result->count; i++) {
        uint32_t line = profiler->map->lines[axis][sums[i].index];
        uint32_t position = spot_side_position(side, line);
        sums[i].kind = (uint32_t)spot_interner_add(&kinds, &sums[i].hash, sizeof sums[i].hash);
        result->lines[i] = (SpotProfileLine){position,
                                             line,
                                             position % side->words,
                                             sums[i].kind,
                                             spot_side_backgrounds(side, line),
                                             !sums[i].is_seen};
    }
    result->kind_count = kinds.count;
    qsort(result->lines, result->count, sizeof *result->lines, spot_line_compare);
}

bool spot_profile_make(SpotProfiler *profiler, const SpotFailingCell *cells, size_t count,
                       SpotProfile *profile) {
    LineSum *sums[2];
    *profile = (SpotProfile){0};
    for (size_t axis = 0; axis < 2; axis++) {
        SpotProfileSide *side = &profile->sides[axis];
        sums[axis] = sum_lines(profiler->slots[axis], cells, count, axis, &side->count);
        list_lines(profiler, axis, sums[axis], side);
    }
    size_t width = profile->sides[SPOT_COLUMNS].kind_count;
    size_t kinds = profile->sides[SPOT_ROWS].kind_count * width;
    if (kinds <= MOST_KINDS && kinds <= MOST_KINDS_A_CELL * count) {
        profile->symptoms = spot_alloc(kinds, sizeof *profile->symptoms);
        memset(profile->symptoms, UINT8_MAX, kinds * sizeof *profile->symptoms);
        for (const SpotFailingCell *cell = cells; cell < cells + count; cell++) {
            size_t row = profiler->slots[SPOT_ROWS][cell->lines[SPOT_ROWS]] - 1;
            size_t column = profiler->slots[SPOT_COLUMNS][cell->lines[SPOT_COLUMNS]] - 1;
            profile->symptoms[sums[SPOT_ROWS][row].kind * width + sums[SPOT_COLUMNS][column].kind] =
                cell->symptom;
        }
    }
    for (size_t axis = 0; axis < 2; axis++) {
        for (size_t i = 0; i < profile->sides[axis].count; i++) {
            profiler->slots[axis][sums[axis][i].index] = 0;
        }
        free(sums[axis]);
    }
    return profile->symptoms != NULL;
}

void spot_profile_free(SpotProfile *profile) {
    free(profile->sides[SPOT_ROWS].lines);
    free(profile->sides[SPOT_COLUMNS].lines);
    free(profile->symptoms);
}
