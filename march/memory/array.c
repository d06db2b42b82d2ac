#include "march/memory/array.h"

#include <stdlib.h>
#include <string.h>

static size_t cell_count(const SpotMemory *memory) {
    return (size_t)spot_memory_words(memory) * memory->word_bits;
}

SpotArray spot_array_new(const SpotMemory *memory, SpotArrayHooks hooks) {
    assert(memory->word_bits <= SPOT_MAX_WORD_BITS);
    size_t port_bits = memory->ports * memory->word_bits;
    SpotArray array = {.memory = *memory, .hooks = hooks};
    array.state_size = cell_count(memory) + (hooks.has_latches ? port_bits : 0) + hooks.kept_bytes +
                       hooks.note_bytes + sizeof(uint32_t);
    array.state = spot_alloc(array.state_size, 1);
    spot_array_fill(&array, SPOT_UNKNOWN);
    return array;
}

void spot_array_free(SpotArray *array) {
    free(array->state);
    free(array->overwritten);
    *array = (SpotArray){0};
}

uint8_t *spot_array_notes(const SpotArray *array) {
    return array->state + array->state_size - sizeof(uint32_t) - array->hooks.note_bytes;
}

uint8_t *spot_array_kept(const SpotArray *array) {
    return spot_array_notes(array) - array->hooks.kept_bytes;
}

static void forget(SpotArray *array) {
    memset(spot_array_notes(array), 0, array->hooks.note_bytes + sizeof(uint32_t));
}

void spot_array_fill(SpotArray *array, SpotValue value) {
    memset(array->state, SPOT_UNKNOWN, array->state_size);
    memset(array->state, (int)value, cell_count(&array->memory));
    memset(spot_array_kept(array), 0, array->hooks.kept_bytes);
    array->unresolved = false;
    forget(array);
}

SpotValue spot_array_before(const SpotArray *array, SpotPlace cell) {
    for (size_t i = 0; i < array->overwritten_count; i++) {
        if (spot_place_equal(array->overwritten[i].cell, cell)) {
            return array->overwritten[i].value;
        }
    }
    return spot_array_get(array, cell);
}

void spot_array_change(SpotArray *array, SpotPlace cell, SpotValue value) {
    if (array->overwritten_count == array->overwritten_capacity) {
        array->overwritten_capacity = 2 * array->overwritten_capacity + SPOT_MAX_REACH;
        array->overwritten = spot_realloc(array->overwritten, array->overwritten_capacity,
                                          sizeof *array->overwritten);
    }
    array->overwritten[array->overwritten_count++] =
        (SpotOverwritten){cell, spot_array_get(array, cell)};
    spot_array_set(array, cell, value);
}

uint32_t spot_array_history(const SpotArray *array) {
    uint32_t history = 0;
    memcpy(&history, array->state + array->state_size - sizeof history, sizeof history);
    return history;
}

void spot_array_set_history(SpotArray *array, uint32_t history) {
    memcpy(array->state + array->state_size - sizeof history, &history, sizeof history);
}

SpotValue spot_read_word_get(SpotReadWord word, uint32_t bit) {
    return (word.unknown >> bit) & 1U ? SPOT_UNKNOWN : (SpotValue)((word.ones >> bit) & 1U);
}

void spot_read_word_set(SpotReadWord *word, uint32_t bit, SpotValue value) {
    uint64_t mask = (uint64_t)1 << bit;
    word->ones = (word->ones & ~mask) | (value == SPOT_ONE ? mask : 0);
    word->unknown = (word->unknown & ~mask) | (value > SPOT_ONE ? mask : 0);
}

SpotVerdict spot_read_verdict(const SpotAccess *access, SpotReadWord read) {
    if (access->kind != SPOT_OP_READ || !access->compared) {
        return SPOT_ESCAPED;
    }
    if ((read.ones ^ access->data) & ~read.unknown) {
        return SPOT_DETECTED;
    }
    return read.unknown ? SPOT_POSSIBLE : SPOT_ESCAPED;
}

/* A value on its way to or from one of the cells. */
static SpotValue carried(const SpotReach *reach, size_t i, SpotValue value) {
    return (reach->crossed >> i) & 1U && value <= SPOT_ONE ? (SpotValue)!value : value;
}

static void write_cells(SpotArray *array, const SpotReach *reach, SpotValue value) {
    for (size_t i = 0; i < reach->count; i++) {
        spot_array_change(array, reach->cells[i], carried(reach, i, value));
    }
}

static SpotValue read_cells(SpotArray *array, const SpotReach *reach, size_t latch_number) {
    SpotValue value = reach->count > 0 ? spot_array_get(array, reach->cells[0]) : reach->floating;
    for (size_t i = 1; i < reach->count && value != reach->dominant; i++) {
        SpotValue other = carried(reach, i, spot_array_get(array, reach->cells[i]));
        if (other != value) {
            value = other == reach->dominant ? other : SPOT_UNKNOWN;
        }
    }
    if (!array->hooks.has_latches) {
        return value;
    }
    uint8_t *latch = &array->state[cell_count(&array->memory) + latch_number];
    if (value != SPOT_NONE) {
        *latch = (uint8_t)value;
    }
    return (SpotValue)*latch;
}

void spot_array_step(SpotArray *array, const SpotAccess *accesses, SpotReadWord *reads) {
    const SpotMemory *memory = &array->memory;
    array->sensitized = false;
    array->overwritten_count = 0;
    for (size_t port = 0; port < memory->ports; port++) {
        const SpotAccess *access = &accesses[port];
        reads[port] = (SpotReadWord){0};
        for (uint32_t bit = 0; access->kind != SPOT_OP_IDLE && bit < memory->word_bits; bit++) {
            SpotPlace cell = spot_memory_cell(memory, access->word, bit);
            SpotReach reach = {{cell}, 1, SPOT_UNKNOWN, SPOT_UNKNOWN, 0};
            if (array->hooks.route) {
                array->hooks.route(array, accesses, port, &reach);
                array->sensitized |= reach.count != 1 || !spot_place_equal(reach.cells[0], cell);
            }
            if (access->kind == SPOT_OP_WRITE) {
                write_cells(array, &reach, (SpotValue)((access->data >> bit) & 1U));
            } else {
                spot_read_word_set(&reads[port], bit,
                                   read_cells(array, &reach, port * memory->word_bits + bit));
            }
        }
    }
    if (array->hooks.react) {
        array->hooks.react(array, accesses, reads);
    }
}

void spot_array_rest(SpotArray *array, bool is_delay) {
    array->sensitized = false;
    array->overwritten_count = 0;
    forget(array);
    if (array->hooks.rest) {
        array->hooks.rest(array, is_delay);
    }
}

void spot_array_power_up(SpotArray *array, const SpotPlace *cells, size_t count, unsigned contents,
                         SpotValue rest) {
    spot_array_fill(array, rest);
    for (size_t i = 0; i < count; i++) {
        spot_array_set(array, cells[i], (SpotValue)((contents >> i) & 1U));
    }
    spot_array_rest(array, false);
}
