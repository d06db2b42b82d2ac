#include "march/catalog/fast/axis.h"

#include "march/catalog/start.h"

#include <stdlib.h>
#include <string.h>

/* One side of the memory, already cut down to some periods of its scrambling. */
typedef struct {
    SpotAxisKind kind;
    SpotMemory memory;
    unsigned backgrounds;
    uint32_t words, cells;
    uint32_t kept;   /* a gap keeps at least this many lines */
    uint32_t period; /* and loses a multiple of this many */
} AxisSide;

SpotAxisKind spot_axis_kind(const SpotFootprint *footprint, bool of_columns,
                            unsigned burst_cycles) {
    bool (*owns)(const SpotFootprint *, size_t) =
        of_columns ? spot_footprint_has_column : spot_footprint_has_row;
    return (SpotAxisKind){of_columns,
                          {owns(footprint, 0), owns(footprint, 1)},
                          of_columns ? spot_footprint_has_word_line(footprint)
                                     : spot_footprint_has_line(footprint),
                          of_columns && burst_cycles > 2};
}

uint32_t spot_axis_cycle(const SpotMemory *memory, bool of_columns) {
    uint32_t scramble = (of_columns ? memory->column_scramble : memory->row_scramble).period;
    return scramble == 0 || memory->topological ? 2 : scramble * (1 + scramble % 2);
}

uint32_t spot_axis_period(const SpotMemory *memory, bool of_columns, SpotTraits traits) {
    unsigned alternating =
        1U << SPOT_CHECKERBOARD | 1U << (of_columns ? SPOT_COLUMN_STRIPES : SPOT_ROW_STRIPES);
    return traits.backgrounds & alternating ? spot_axis_cycle(memory, of_columns) : 2;
}

uint16_t spot_axis_backgrounds(const SpotMemory *memory, unsigned backgrounds, SpotPlace cell) {
    unsigned bits = 0;
    for (unsigned i = 0; backgrounds >> i; i++) {
        bits |= (unsigned)spot_background_bit(memory, (SpotBackground)i, cell) << i;
    }
    return (uint16_t)(bits & backgrounds);
}

static AxisSide side_of(SpotAxisKind kind, const SpotMemory *memory, SpotTraits traits) {
    AxisSide side = {.kind = kind, .memory = *memory, .backgrounds = traits.backgrounds};
    uint32_t *length = kind.of_columns ? &side.memory.columns : &side.memory.rows;
    *length += kind.counts ? memory->lost_columns : 0;
    uint32_t scramble = spot_axis_cycle(memory, kind.of_columns);
    side.period = kind.reaches_all ? spot_axis_period(memory, kind.of_columns, traits) : 2;
    /* A guard makes the line beside the defect special, and so needs one more. */
    side.kept = (traits.guards ? 3U : 2U) * (kind.owns[0] || kind.owns[1] ? 1U : 2U);
    /* A gap that loses a period must still show each line of one. */
    side.kept = side.kept > side.period ? side.kept : side.period;
    uint32_t enough = 2 * (kind.counts ? SPOT_LONG_GAP : side.kept) + 4 * scramble;
    *length = *length <= enough ? *length : enough + (*length - enough) % scramble;
    side.words = *length;
    side.cells = kind.of_columns ? side.words * memory->word_bits : side.words;
    side.memory.rows_first = !kind.of_columns;
    return side;
}

static SpotPlace place_of(const AxisSide *side, uint32_t line) {
    return side->kind.of_columns ? (SpotPlace){0, line} : (SpotPlace){line, 0};
}

static uint32_t turn_of(const AxisSide *side, uint32_t line) {
    return (uint32_t)(spot_memory_step_of(&side->memory, place_of(side, line % side->words)) %
                      side->words);
}

static uint16_t backgrounds_of(const AxisSide *side, uint32_t line) {
    return spot_axis_backgrounds(&side->memory, side->backgrounds, place_of(side, line));
}

/* Gives each turn its place on the axis, or SPOT_NO_LINE if it is dropped, and counts the rest. */
static size_t shorten(const AxisSide *side, const uint32_t *own, uint16_t *places, SpotAxis *axis) {
    size_t count = 0;
    for (uint32_t first = 0, end = 0; end <= side->words; end++) {
        bool is_own = false;
        for (size_t i = 0; i < 2; i++) {
            is_own = is_own || (side->kind.owns[i] && turn_of(side, own[i]) == end);
        }
        if (!is_own && end < side->words) {
            continue;
        }
        uint32_t gap = end - first;
        uint32_t kept = gap <= side->kept ? gap : side->kept + (gap - side->kept) % side->period;
        if (side->kind.counts && kept < gap) {
            axis->cuts[axis->cut_count++] =
                (SpotAxisCut){(uint16_t)(count + 1), gap >= SPOT_LONG_GAP};
        }
        for (uint32_t i = 0; i < gap; i++) {
            places[first + i] = i < kept ? (uint16_t)count++ : SPOT_NO_LINE;
        }
        if (is_own) {
            places[end] = (uint16_t)count++;
        }
        first = end + 1;
    }
    return count;
}

static int compare_lines(const void *left, const void *right) {
    const SpotAxisLine *a = left;
    const SpotAxisLine *b = right;
    return a->word != b->word ? a->word - b->word : a->backgrounds - b->backgrounds;
}

/* Columns of one word on the same backgrounds fare alike, so one of them is enough. */
static void add_other_lines(const AxisSide *side, const uint32_t *own, const uint16_t *places,
                            SpotAxis *axis) {
    const SpotAxisKind *kind = &side->kind;
    size_t count = 0;
    for (uint32_t line = 0; line < side->cells && (kind->reaches_all || !kind->of_columns);
         line++) {
        bool is_own = (kind->owns[0] && own[0] == line) || (kind->owns[1] && own[1] == line);
        uint16_t word = places[turn_of(side, line)];
        if (word != SPOT_NO_LINE && !(is_own && kind->of_columns)) {
            axis->lines[count++] =
                (SpotAxisLine){word, is_own || kind->reaches_all ? backgrounds_of(side, line) : 0};
        }
    }
    axis->line_count = spot_sort_unique(axis->lines, count, sizeof *axis->lines, compare_lines);
}

static SpotAxis axis_at(const AxisSide *side, const uint32_t *own) {
    SPOT_AUTO_FREE uint16_t *places = spot_alloc(side->words, sizeof *places);
    SpotAxis axis = {.own = {SPOT_NO_LINE, SPOT_NO_LINE},
                     .lines = spot_alloc(side->cells, sizeof *axis.lines)};
    axis.words = shorten(side, own, places, &axis);
    add_other_lines(side, own, places, &axis);
    for (size_t i = 0; i < 2; i++) {
        if (!side->kind.owns[i]) {
            continue;
        }
        uint16_t word = places[turn_of(side, own[i])];
        axis.own[i] = side->kind.of_columns ? axis.line_count++ : word;
        axis.lines[axis.own[i]] = (SpotAxisLine){word, backgrounds_of(side, own[i])};
    }
    return axis;
}

static void add_axis(SpotAxes *axes, SpotAxis axis) {
    for (const SpotAxis *old = axes->items; old && old < axes->items + axes->count; old++) {
        if (old->words == axis.words && old->own[0] == axis.own[0] && old->own[1] == axis.own[1] &&
            old->line_count == axis.line_count &&
            memcmp(old->cuts, axis.cuts, sizeof axis.cuts) == 0 &&
            memcmp(old->lines, axis.lines, axis.line_count * sizeof *axis.lines) == 0) {
            free(axis.lines);
            return;
        }
    }
    SPOT_PUSH(axes->items, axes->count, axis);
}

SpotAxes spot_axes_find(SpotAxisKind kind, const SpotMemory *memory, SpotTraits traits) {
    AxisSide side = side_of(kind, memory, traits);
    SpotAxes axes = {.kind = kind};
    bool is_pair = kind.owns[0] && kind.owns[1];
    uint32_t places = kind.owns[0] || kind.owns[1] ? side.cells - is_pair : 1;
    for (uint32_t line = 0; line < places; line++) {
        add_axis(&axes, axis_at(&side, (uint32_t[]){line, line + is_pair}));
        if (is_pair) {
            add_axis(&axes, axis_at(&side, (uint32_t[]){line + 1, line}));
        }
    }
    return axes;
}

void spot_axes_free(SpotAxes *axes) {
    for (size_t i = 0; i < axes->count; i++) {
        free(axes->items[i].lines);
    }
    free(axes->items);
    *axes = (SpotAxes){0};
}
