#include "march/pattern/neighbourhood.h"

SpotNeighbourhood spot_neighbourhood_of(const SpotMemory *memory, SpotPlace base) {
    /* Before the first row or column, the number wraps to beyond the last. */
    const SpotPlace around[] = {{base.row - 1, base.column},
                                {base.row, base.column + 1},
                                {base.row, base.column - 1},
                                {base.row + 1, base.column}};
    SpotNeighbourhood place = {{base}, 1};
    for (size_t i = 0; i < SPOT_COUNT(around); i++) {
        if (around[i].row < memory->rows &&
            around[i].column < memory->columns * memory->word_bits) {
            place.cells[place.count++] = around[i];
        }
    }
    return place;
}

bool spot_neighbourhood_touches(const SpotArray *array, const SpotNeighbourhood *place,
                                SpotTouch *touches) {
    bool is_written = false;
    for (size_t i = 0; i < place->count; i++) {
        touches[i] = (SpotTouch){.data = (uint8_t)spot_array_get(array, place->cells[i])};
        for (size_t j = 0; j < array->overwritten_count; j++) {
            touches[i].writers |= spot_place_equal(array->overwritten[j].cell, place->cells[i]);
        }
        is_written |= touches[i].writers;
    }
    return is_written;
}

static void act(SpotArray *array) {
    const SpotPatternInjection *injection = array->hooks.context;
    const SpotNeighbourhood *place = &injection->place;
    SpotTouch touches[SPOT_MAX_PATTERN_CELLS] = {0};
    uint8_t cells[SPOT_MAX_PATTERN_CELLS] = {0};
    spot_neighbourhood_touches(array, place, touches);
    for (size_t i = 0; i < place->count; i++) {
        cells[i] = (uint8_t)spot_array_before(array, place->cells[i]);
    }
    array->sensitized = spot_pattern_step(&injection->fault, touches, cells);
    spot_array_set(array, place->cells[0], (SpotValue)cells[0]);
}

static void react(SpotArray *array, const SpotAccess *accesses, SpotReadWord *reads) {
    (void)accesses;
    (void)reads;
    act(array);
}

static void rest(SpotArray *array, bool is_delay) {
    (void)is_delay;
    act(array);
}

SpotArrayHooks spot_pattern_hooks(const SpotPatternInjection *injection) {
    return (SpotArrayHooks){.context = injection, .react = react, .rest = rest};
}
