#include "march/faults/placement.h"

#include <stdlib.h>

SpotFaultShape spot_fault_shape(const SpotMarchFault *fault) {
    SpotFaultShape shape = {.cells = 1};
    if (fault->kind != SPOT_FAULT_PRIMITIVES) {
        bool is_single = fault->kind == SPOT_FAULT_NO_CELL || fault->kind == SPOT_FAULT_STUCK_OPEN;
        return (SpotFaultShape){.cells = is_single ? 1 : 2, .same_bit = true};
    }
    unsigned read = 1;
    for (size_t i = 0; i < fault->linked.count; i++) {
        const SpotPrimitive *primitive = &fault->linked.primitives[i];
        unsigned operated = 0;
        for (size_t part = 0; part < primitive->part_count; part++) {
            operated |= primitive->parts[part].step_count > 0 ? 1U << part : 0;
            for (size_t step = 0; step < primitive->parts[part].step_count; step++) {
                read |= primitive->parts[part].steps[step].reads > 0 ? 1U << part : 0;
            }
        }
        if (__builtin_popcount(operated) > 1) {
            shape.neighbours |= (uint8_t)(operated & ~1U);
        }
        if (primitive->part_count > shape.cells) {
            shape.cells = primitive->part_count;
        }
        shape.is_dynamic |= spot_primitive_cycles(primitive) > 1;
    }
    shape.unread = (uint8_t)(~read & ((1U << shape.cells) - 1));
    return shape;
}

static uint32_t distance(uint32_t a, uint32_t b) {
    return a > b ? a - b : b - a;
}

bool spot_fault_shape_allows(SpotFaultShape shape, const SpotMemory *memory,
                             const SpotPlace *cells) {
    for (size_t i = 1; i < shape.cells; i++) {
        bool is_neighbour = ((unsigned)shape.neighbours >> i) & 1U;
        uint32_t apart =
            distance(cells[i].row, cells[0].row) + distance(cells[i].column, cells[0].column);
        if ((is_neighbour && apart != 1) ||
            ((is_neighbour || shape.same_bit) &&
             spot_memory_bit_of(memory, cells[i]) != spot_memory_bit_of(memory, cells[0]))) {
            return false;
        }
        for (size_t j = 0; j < i; j++) {
            if (spot_place_equal(cells[i], cells[j])) {
                return false;
            }
        }
    }
    return true;
}

bool spot_fault_has_sides(const SpotMarchFault *fault) {
    return !spot_fault_is_short(fault) && spot_fault_shape(fault).cells > 1;
}

SpotSide spot_placement_side(const SpotMarchFault *fault, const SpotMemory *memory,
                             const SpotPlace *cells) {
    if (!spot_fault_has_sides(fault)) {
        return SPOT_BELOW;
    }
    uint64_t victim = spot_memory_step_of(memory, spot_memory_word_of(memory, cells[0]));
    uint64_t aggressor = spot_memory_step_of(memory, spot_memory_word_of(memory, cells[1]));
    bool is_below = aggressor == victim ? cells[1].column < cells[0].column : aggressor < victim;
    return is_below ? SPOT_BELOW : SPOT_ABOVE;
}

static SpotPlacement *short_placements(const SpotMarchFault *fault, const SpotMemory *memory,
                                       size_t *count) {
    bool in_rows = fault->kind == SPOT_FAULT_WORD_LINES;
    uint32_t lines = in_rows ? memory->rows : memory->columns * memory->word_bits;
    SpotPlacement *placements = NULL;
    for (uint32_t a = 0; a < lines; a++) {
        for (uint32_t b = a > 0 ? a - 1 : 0; b <= a + 1 && b < lines; b++) {
            SpotPlacement placement = {.ports = SPOT_ANY_PORTS};
            placement.cells[0] = in_rows ? (SpotPlace){a, 0} : (SpotPlace){0, a};
            placement.cells[1] = in_rows ? (SpotPlace){b, 0} : (SpotPlace){0, b};
            SPOT_PUSH(placements, *count, placement);
        }
    }
    return placements;
}

/* Counts through every tuple of cells; false after the last. */
static bool next_cells(const SpotMemory *memory, SpotPlace *cells, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (++cells[i].column < memory->columns * memory->word_bits) {
            return true;
        }
        cells[i].column = 0;
        if (++cells[i].row < memory->rows) {
            return true;
        }
        cells[i].row = 0;
    }
    return false;
}

SpotPlacement *spot_fault_placements(const SpotMarchFault *fault, const SpotMemory *memory,
                                     size_t *count) {
    *count = 0;
    if (spot_fault_is_short(fault)) {
        return short_placements(fault, memory, count);
    }
    SpotFaultShape shape = spot_fault_shape(fault);
    size_t choice_count = 0;
    SPOT_AUTO_FREE SpotPortChoice *choices = spot_fault_port_choices(fault, memory, &choice_count);
    SpotPlacement *placements = NULL;
    SpotPlacement placement = {0};
    do {
        bool is_allowed = spot_fault_shape_allows(shape, memory, placement.cells);
        for (size_t i = 0; is_allowed && i < choice_count; i++) {
            placement.ports = choices[i];
            SPOT_PUSH(placements, *count, placement);
        }
    } while (next_cells(memory, placement.cells, shape.cells));
    return placements;
}
