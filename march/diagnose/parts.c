#include "march/diagnose/parts.h"

#include <stdlib.h>

enum { FEWEST_ON_A_LINE = 3, FEWEST_IN_A_RUN = 8 };

/* The loose cells of a line, and the first and last line that crosses it at one. */
typedef struct {
    uint32_t count, first, last;
} LineFill;

/* Marks the lines with this many eighths of their cells loose; for 0, those with a close run. */
static void mark_lines(SpotParts *parts, size_t axis, uint64_t length, unsigned eighths) {
    const SpotFailMap *map = parts->map;
    SPOT_AUTO_FREE LineFill *fills = spot_alloc(map->line_counts[axis], sizeof *fills);
    for (const SpotFailingCell *cell = map->cells; cell < map->cells + map->count; cell++) {
        if (spot_parts_is_loose(parts, cell)) {
            LineFill *fill = &fills[cell->lines[axis]];
            fill->last = map->lines[!axis][cell->lines[!axis]];
            fill->first = fill->count++ == 0 ? fill->last : fill->first;
        }
    }
    for (size_t i = 0; i < map->line_counts[axis]; i++) {
        uint64_t count = fills[i].count;
        parts->fails[axis][i] |=
            eighths > 0 ? count >= FEWEST_ON_A_LINE && 8 * count >= eighths * length
                        : count >= FEWEST_IN_A_RUN && 2 * count > fills[i].last - fills[i].first;
    }
}

/* Also sets starts[i + 1] to 1 for each line whose cells are to be listed. */
static void find_stripes(SpotParts *parts, size_t axis) {
    const uint32_t *lines = parts->map->lines[axis];
    const bool *fails = parts->fails[axis];
    size_t count = parts->map->line_counts[axis];
    for (uint32_t first = 0, end = 1; first < count; first = end++) {
        while (fails[first] && end < count && fails[end] && lines[end] == lines[end - 1] + 1) {
            end++;
        }
        if (fails[first]) {
            SPOT_PUSH(parts->stripes, parts->stripe_count, (SpotStripe){axis, {first, end}});
        }
        for (size_t i = first; fails[first] && end - first <= SPOT_WIDEST_STRIPE && i < end; i++) {
            parts->starts[axis][i + 1] = 1;
        }
    }
}

static void list_members(SpotParts *parts, size_t axis) {
    const SpotFailMap *map = parts->map;
    size_t *starts = parts->starts[axis];
    SPOT_AUTO_FREE size_t *counts = spot_alloc(map->line_counts[axis], sizeof *counts);
    for (size_t i = 0; i < map->count; i++) {
        counts[map->cells[i].lines[axis]] += starts[map->cells[i].lines[axis] + 1];
    }
    for (size_t i = 0; i < map->line_counts[axis]; i++) {
        starts[i + 1] = starts[i] + counts[i];
    }
    parts->members[axis] = spot_alloc(starts[map->line_counts[axis]], sizeof(uint32_t));
    for (uint32_t i = 0; i < map->count; i++) {
        size_t line = map->cells[i].lines[axis];
        if (counts[line] > 0) {
            parts->members[axis][starts[line + 1] - counts[line]--] = i;
        }
    }
}

SpotParts spot_parts_new(const SpotFailMap *map, const SpotMemory *memory) {
    static const unsigned eighths[] = {7, 4, 1, 0};
    const uint64_t lengths[] = {(uint64_t)memory->columns * memory->word_bits, memory->rows};
    SpotParts parts = {.map = map};
    for (size_t axis = 0; axis < 2; axis++) {
        parts.fails[axis] = spot_alloc(map->line_counts[axis], sizeof(bool));
        parts.starts[axis] = spot_alloc(map->line_counts[axis] + 1, sizeof(size_t));
    }
    for (size_t i = 0; i < 2 * SPOT_COUNT(eighths); i++) {
        mark_lines(&parts, i % 2, lengths[i % 2], eighths[i / 2]);
    }
    for (size_t axis = 0; axis < 2; axis++) {
        find_stripes(&parts, axis);
        list_members(&parts, axis);
    }
    return parts;
}

void spot_parts_free(SpotParts *parts) {
    for (size_t axis = 0; axis < 2; axis++) {
        free(parts->fails[axis]);
        free(parts->starts[axis]);
        free(parts->members[axis]);
    }
    free(parts->stripes);
}

SpotFailingCells spot_parts_gather(const SpotParts *parts, const SpotLineRange *ranges) {
    SpotFailingCells cells = {0};
    for (size_t axis = 0; axis < 2; axis++) {
        const size_t *starts = parts->starts[axis];
        for (size_t i = starts[ranges[axis].first]; i < starts[ranges[axis].end]; i++) {
            SpotFailingCell cell = parts->map->cells[parts->members[axis][i]];
            uint32_t across = cell.lines[!axis];
            bool is_on_both = ranges[!axis].first <= across && across < ranges[!axis].end;
            if (!is_on_both && parts->fails[!axis][across]) {
                cell.symptom = SPOT_HIDDEN_SYMPTOM;
            }
            if (!is_on_both || axis == SPOT_ROWS) {
                SPOT_PUSH(cells.items, cells.count, cell);
            }
        }
    }
    return cells;
}
