/* A cell is a row, a column and a bit. Along each of these axes the tuples of coordinates fall into
 * a few classes, so only one tuple from each class needs to be combined with the other axes'. */
#include "march/simulate/layout.h"

#include "base/interner.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_CANDIDATES = 1 << 23 };

typedef enum { ROWS, COLUMNS, BITS, AXES } Axis;

typedef struct {
    const SpotMarchFault *fault;
    SpotTraits traits;
    SpotLayouts *layouts;
    int reach; /* lines at least this far apart are merely "apart" */
} LayoutSearch;

/* Everything before `lines` is the class. */
typedef struct {
    uint16_t backgrounds[SPOT_BENCH_CELLS];
    uint8_t edges[SPOT_BENCH_CELLS];
    int8_t physical[SPOT_BENCH_CELLS][SPOT_BENCH_CELLS];
    int8_t marching[SPOT_BENCH_CELLS][SPOT_BENCH_CELLS];
    uint32_t lines[SPOT_BENCH_CELLS];
} Tuple;

typedef struct {
    Tuple *items;
    size_t count;
} Classes;

static uint16_t backgrounds_of(const LayoutSearch *search, SpotPlace cell) {
    unsigned bits = 0;
    for (unsigned i = 0; search->traits.backgrounds >> i; i++) {
        bits |= (unsigned)spot_background_bit(&search->layouts->memory, (SpotBackground)i, cell)
                << i;
    }
    return (uint16_t)(bits & search->traits.backgrounds);
}

static uint32_t axis_length(const SpotMemory *memory, Axis axis) {
    return axis == ROWS ? memory->rows : axis == COLUMNS ? memory->columns : memory->word_bits;
}

static SpotPlace cell_on_axis(const SpotMemory *memory, Axis axis, uint32_t line) {
    SpotPlace word = {axis == ROWS ? line : 0, axis == COLUMNS ? line : 0};
    return spot_memory_cell(memory, word, axis == BITS ? line : 0);
}

/* The line's turn in an ascending element. */
static int64_t turn_on_axis(const SpotMemory *memory, Axis axis, uint32_t line) {
    if (axis == BITS) {
        return line;
    }
    uint64_t step = spot_memory_step_of(memory, cell_on_axis(memory, axis, line));
    uint32_t fast_side = memory->rows_first ? memory->rows : memory->columns;
    return (int64_t)((axis == ROWS) == memory->rows_first ? step % fast_side : step / fast_side);
}

static int8_t clamp(int64_t distance, int reach) {
    return (int8_t)(distance > reach ? reach : distance < -reach ? -reach : distance);
}

static void classify(const LayoutSearch *search, Axis axis, Tuple *tuple) {
    const SpotMemory *memory = &search->layouts->memory;
    int reach = axis == BITS ? 1 : search->reach;
    for (size_t i = 0; i < search->layouts->shape.cells; i++) {
        uint32_t line = tuple->lines[i];
        int64_t turn = turn_on_axis(memory, axis, line);
        tuple->backgrounds[i] = backgrounds_of(search, cell_on_axis(memory, axis, line));
        if (reach > 1) {
            tuple->edges[i] = (uint8_t)((turn == 0) + 2 * (turn + 1 == axis_length(memory, axis)));
        }
        for (size_t j = 0; j < i; j++) {
            tuple->marching[i][j] =
                clamp(turn - turn_on_axis(memory, axis, tuple->lines[j]), reach);
            tuple->physical[i][j] = clamp((int64_t)line - tuple->lines[j], reach > 1 ? reach : 0);
        }
    }
}

/* Counts through every tuple of digits below their limits; false after the last. */
static bool count_on(uint32_t *digits, const uint32_t *limits, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (++digits[i] < limits[i]) {
            return true;
        }
        digits[i] = 0;
    }
    return false;
}

/* None if there are too many to look through. */
static Classes find_classes(const LayoutSearch *search, Axis axis) {
    Classes classes = {0};
    SPOT_AUTO(spot_interner_free) SpotInterner seen = {0};
    uint32_t limits[SPOT_BENCH_CELLS] = {0};
    uint64_t candidates = 1;
    for (size_t i = 0; i < search->layouts->shape.cells; i++) {
        limits[i] = axis_length(&search->layouts->memory, axis);
        candidates *= limits[i];
    }
    Tuple tuple = {0};
    for (bool more = candidates <= MAX_CANDIDATES; more;) {
        classify(search, axis, &tuple);
        if (spot_interner_add(&seen, &tuple, offsetof(Tuple, lines)) == classes.count) {
            SPOT_PUSH(classes.items, classes.count, tuple);
        }
        more = count_on(tuple.lines, limits, search->layouts->shape.cells);
    }
    return classes;
}

/* Notes that from `base` the target reaches the cell, keeping the visits in order of their steps.
 */
static void add_hit(SpotLayout *layout, uint64_t *steps, uint64_t step, size_t cell,
                    unsigned target) {
    size_t at = 0;
    while (at < layout->visit_count && steps[at] < step) {
        at++;
    }
    if (at == layout->visit_count || steps[at] != step) {
        for (size_t i = layout->visit_count++; i > at; i--) {
            steps[i] = steps[i - 1];
            layout->visits[i] = layout->visits[i - 1];
        }
        steps[at] = step;
        layout->visits[at] = (SpotVisit){0};
    }
    layout->visits[at].targets[cell] |= (uint8_t)(1U << target);
}

static void describe(const LayoutSearch *search, SpotLayout *layout) {
    static const SpotTarget opposites[SPOT_TARGET_COUNT] = {
        SPOT_AT_BASE, SPOT_AT_SOUTH, SPOT_AT_NORTH, SPOT_AT_EAST, SPOT_AT_WEST};
    const SpotMemory *memory = &search->layouts->memory;
    unsigned targets = search->traits.guards | 1U << SPOT_AT_BASE;
    uint64_t steps[SPOT_MAX_VISITS] = {0};
    for (size_t i = 0; i < search->layouts->shape.cells; i++) {
        SpotPlace word = spot_memory_word_of(memory, layout->cells[i]);
        SpotPlace other;
        layout->backgrounds[i] = backgrounds_of(search, layout->cells[i]);
        for (unsigned target = 0; target < SPOT_TARGET_COUNT; target++) {
            bool is_unread = (search->layouts->shape.unread >> i) & 1U;
            if (!((targets >> target) & 1U) || (is_unread && target != SPOT_AT_BASE)) {
                continue;
            }
            if (spot_memory_neighbour(memory, word, opposites[target], &other)) {
                add_hit(layout, steps, spot_memory_step_of(memory, other), i, target);
            }
            if (memory->push_back &&
                !spot_memory_neighbour(memory, word, (SpotTarget)target, &other)) {
                add_hit(layout, steps, spot_memory_step_of(memory, word), i, target);
            }
        }
    }
    for (size_t i = 1; search->layouts->shape.is_dynamic && i < layout->visit_count; i++) {
        layout->visits[i].follows = steps[i] == steps[i - 1] + 1;
    }
    layout->is_above = spot_placement_side(search->fault, memory, layout->cells) == SPOT_ABOVE;
}

static void combine(const LayoutSearch *search, const Classes *classes) {
    SpotLayouts *layouts = search->layouts;
    SPOT_AUTO(spot_interner_free) SpotInterner seen = {0};
    const uint32_t limits[AXES] = {(uint32_t)classes[ROWS].count, (uint32_t)classes[COLUMNS].count,
                                   (uint32_t)classes[BITS].count};
    uint32_t picks[AXES] = {0};
    do {
        const uint32_t *lines[AXES];
        for (size_t axis = 0; axis < AXES; axis++) {
            lines[axis] = classes[axis].items[picks[axis]].lines;
        }
        SpotLayout layout;
        memset(&layout, 0, sizeof layout); /* padding is part of the key */
        for (size_t i = 0; i < layouts->shape.cells; i++) {
            SpotPlace word = {lines[ROWS][i], lines[COLUMNS][i]};
            layout.cells[i] = spot_memory_cell(&layouts->memory, word, lines[BITS][i]);
        }
        if (spot_fault_shape_allows(layouts->shape, &layouts->memory, layout.cells)) {
            describe(search, &layout);
            if (spot_interner_add(&seen, &layout, offsetof(SpotLayout, cells)) == layouts->count) {
                SPOT_PUSH(layouts->items, layouts->count, layout);
            }
        }
    } while (count_on(picks, limits, AXES));
}

/* Guards of cells two lines apart share a visit. Visits three lines apart are back to back, which
 * matters only to a sequence of operations that spans cells. */
static int reach_of(SpotFaultShape shape, SpotTraits traits) {
    if (traits.guards) {
        return shape.is_dynamic && shape.neighbours ? 4 : 3;
    }
    return shape.neighbours ? 2 : 1;
}

SpotStatus spot_layouts_find(const SpotMarchFault *fault, const SpotMemory *memory,
                             SpotTraits traits, SpotLayouts *layouts, SpotError *error) {
    SpotFaultShape shape = spot_fault_shape(fault);
    LayoutSearch search = {fault, traits, layouts, reach_of(shape, traits)};
    /* Room for the cells, all apart and off the edges; and never so little that lines which are
     * apart in the memory become back to back. */
    uint32_t span = (shape.cells - 1U) * (uint32_t)search.reach + (search.reach > 1 ? 3 : 1);
    span = span < 2 ? 2 : traits.guards && span < 5 ? 5 : span;
    *layouts = (SpotLayouts){.shape = shape,
                             .memory = spot_memory_reduce(memory, span, traits.backgrounds)};
    Classes classes[AXES];
    double candidates = 1;
    for (size_t axis = 0; axis < AXES; axis++) {
        classes[axis] = find_classes(&search, (Axis)axis);
        candidates *= (double)classes[axis].count;
    }
    bool fits = candidates > 0 && candidates <= MAX_CANDIDATES;
    if (fits) {
        combine(&search, classes);
    }
    for (size_t axis = 0; axis < AXES; axis++) {
        free(classes[axis].items);
    }
    return fits ? SPOT_OK
                : SPOT_REFUSE(error,
                              "%s has too many distinct placements; use fewer backgrounds or "
                              "guards, narrower words or a smaller memory",
                              fault->name);
}
