#include "march/chip/chip.h"

#include <inttypes.h>

static uint32_t cell_columns(const SpotMemory *memory) {
    return memory->columns * memory->word_bits;
}

static SpotStatus check_cells(const SpotMemory *memory, const SpotPlace *cells, size_t count,
                              SpotError *error) {
    for (size_t i = 0; i < count; i++) {
        if (cells[i].row >= memory->rows || cells[i].column >= cell_columns(memory)) {
            return SPOT_REFUSE(
                error,
                "the memory has no cell %" PRIu32 ",%" PRIu32 "; its last is %" PRIu32 ",%" PRIu32,
                cells[i].row, cells[i].column, memory->rows - 1, cell_columns(memory) - 1);
        }
    }
    return SPOT_OK;
}

/* Chooses cells[next] and those after it, neighbours in the column before those in the row. */
static bool choose_aggressors(SpotFaultShape shape, const SpotMemory *memory, SpotPlace *cells,
                              size_t next) {
    static const int steps[][2] = {{1, 0},  {-1, 0},  {0, 1}, {0, -1}, {1, 1}, {1, -1},
                                   {-1, 1}, {-1, -1}, {2, 0}, {-2, 0}, {0, 2}, {0, -2}};
    if (next == shape.cells) {
        return spot_fault_shape_allows(shape, memory, cells);
    }
    for (size_t i = 0; i < SPOT_COUNT(steps); i++) {
        /* One before line 0 wraps round to far beyond the last. */
        cells[next] = (SpotPlace){cells[0].row + (uint32_t)steps[i][0],
                                  cells[0].column + (uint32_t)steps[i][1]};
        if (cells[next].row < memory->rows && cells[next].column < cell_columns(memory) &&
            choose_aggressors(shape, memory, cells, next + 1)) {
            return true;
        }
    }
    return false;
}

SpotStatus spot_chip_place_fault(SpotChip *chip, const SpotMarchFault *fault,
                                 const SpotPlace *cells, size_t count, SpotError *error) {
    assert(fault->kind == SPOT_FAULT_PRIMITIVES);
    SpotFaultShape shape = spot_fault_shape(fault);
    size_t choice_count = 0;
    SPOT_AUTO_FREE SpotPortChoice *choices =
        spot_fault_port_choices(fault, &chip->memory, &choice_count);
    SpotPlacement placement = {.ports = choices[0]};
    if (!spot_linked_fits(&fault->linked, &chip->memory)) {
        return SPOT_REFUSE(error,
                           "the memory's ports cannot sensitize %s; give it more with --ports",
                           fault->name);
    }
    if (count > shape.cells) {
        return SPOT_REFUSE(error, "%zu places are given, but %s takes at most %d", count,
                           fault->name, shape.cells);
    }
    SPOT_TRY(check_cells(&chip->memory, cells, count, error));
    for (size_t i = 0; i < count; i++) {
        placement.cells[i] = cells[i];
    }
    if (!choose_aggressors(shape, &chip->memory, placement.cells, count > 0 ? count : 1)) {
        return SPOT_REFUSE(error, "%s needs %d different cells%s", fault->name, shape.cells,
                           shape.neighbours ? ", its aggressors next to the victim in one bit"
                                            : "");
    }
    chip->kind = SPOT_CHIP_FAULTY;
    chip->injection = (SpotInjection){fault, placement};
    return SPOT_OK;
}

/* `second` is NULL unless it is given. False if two lines are needed, and are no neighbours. */
static bool choose_lines(bool needs_two, uint32_t first, const uint32_t *second, uint32_t side,
                         size_t *lines) {
    lines[0] = first;
    lines[1] = !needs_two ? first : second ? *second : first + 1 < side ? first + 1 : first - 1;
    return !needs_two || lines[0] + 1 == lines[1] || lines[1] + 1 == lines[0];
}

SpotStatus spot_chip_place_defect(SpotChip *chip, SpotInstance instance, const SpotPlace *cells,
                                  size_t count, SpotError *error) {
    const SpotFootprint *footprint = instance.machine.footprint;
    const SpotMemory *memory = &chip->memory;
    bool two_rows = spot_footprint_has_row(footprint, 0) && spot_footprint_has_row(footprint, 1);
    bool two_columns =
        spot_footprint_has_column(footprint, 0) && spot_footprint_has_column(footprint, 1);
    if (count > (two_rows || two_columns ? 2 : 1)) {
        return SPOT_REFUSE(error, "%zu places are given, but this defect takes %s", count,
                           two_rows || two_columns ? "at most two" : "one");
    }
    SPOT_TRY(check_cells(memory, cells, count, error));
    SpotPlace first = count > 0 ? cells[0] : (SpotPlace){0};
    if (!choose_lines(two_rows, first.row, count > 1 ? &cells[1].row : NULL, memory->rows,
                      instance.location.rows) ||
        !choose_lines(two_columns, first.column, count > 1 ? &cells[1].column : NULL,
                      cell_columns(memory), instance.location.columns)) {
        return SPOT_REFUSE(error, "this defect's two places must be in neighbouring %s",
                           !two_rows     ? "columns"
                           : two_columns ? "rows and columns"
                                         : "rows");
    }
    chip->kind = SPOT_CHIP_DEFECTIVE;
    chip->instance = instance;
    return SPOT_OK;
}

SpotArray spot_chip_array(const SpotChip *chip) {
    SpotArrayHooks hooks = {0};
    if (chip->kind != SPOT_CHIP_GOOD) {
        hooks = chip->kind == SPOT_CHIP_FAULTY
                    ? spot_injection_hooks(&chip->injection)
                    : spot_instance_hooks(&chip->instance, &chip->memory);
    }
    SpotArray array = spot_array_new(&chip->memory, hooks);
    spot_array_power_up(&array, NULL, 0, 0, chip->power_up);
    if (chip->kind == SPOT_CHIP_DEFECTIVE && spot_machine_has_levels(&chip->instance.machine)) {
        spot_instance_float(&array, SPOT_FLOAT_LOW);
        spot_array_rest(&array, true);
    }
    return array;
}
