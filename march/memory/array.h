/* A whole memory, run cycle by cycle, with a place to plug in faulty behaviour. */
#ifndef SPOT_MARCH_MEMORY_ARRAY_H
#define SPOT_MARCH_MEMORY_ARRAY_H

#include "march/memory/verdict.h"
#include "march/memory/walk.h"

enum { SPOT_MAX_REACH = 4 };

/* The cells that one bit of an access reaches. A write sets them all. */
typedef struct {
    SpotPlace cells[SPOT_MAX_REACH];
    size_t count;
    SpotValue dominant; /* wins a read of several cells: 0 for wired AND, 1 for wired OR */
    SpotValue floating; /* a read of no cell; SPOT_NONE repeats the port's sense latch */
    unsigned crossed;   /* 1 << i, from i = 1, if cells[i] is written and read as its complement */
} SpotReach;

/* What a read returns. A bit that is "?" is set in `unknown` and clear in `ones`. */
typedef struct {
    uint64_t ones, unknown;
} SpotReadWord;

typedef struct SpotArray SpotArray;

/* Any hook may be NULL, and {0} is a good memory. Hooks keep what changes in the array's state, so
 * that a run can be saved, compared and resumed. `accesses` and `reads` have one entry a port. */
typedef struct {
    const void *context;
    /* Decoder and line faults. `reach` arrives holding the one cell that the port addresses. */
    void (*route)(const SpotArray *array, const SpotAccess *accesses, size_t port,
                  SpotReach *reach);
    /* Cell faults. Called after the cycle's accesses, to change cells and what was read. */
    void (*react)(SpotArray *array, const SpotAccess *accesses, SpotReadWord *reads);
    /* Called between cycles that do not count as back to back. */
    void (*rest)(SpotArray *array, bool is_delay);
    bool has_latches;  /* keeps each port's last read in the state */
    size_t note_bytes; /* room in the state for spot_array_notes */
    size_t kept_bytes; /* and for spot_array_kept */
} SpotArrayHooks;

typedef struct {
    SpotPlace cell;
    SpotValue value;
} SpotOverwritten;

struct SpotArray {
    SpotMemory memory;
    SpotArrayHooks hooks;
    /* All that the future depends on, to memcpy and memcmp: one SpotValue a cell, row by row; then
     * the sense latches, if any; then the hooks' notes and history. */
    uint8_t *state;
    size_t state_size;
    bool sensitized;      /* the fault acted in the last cycle or rest */
    double delay_seconds; /* what the delay at hand states, or 0 */
    bool unresolved; /* since the last fill, the hooks met a cycle whose outcome is not known */

    SpotOverwritten *overwritten;
    size_t overwritten_count, overwritten_capacity;
};

/* Every cell and latch starts as "?". It takes a byte a cell, so bound the memory's size first. */
SpotArray spot_array_new(const SpotMemory *memory, SpotArrayHooks hooks);
void spot_array_free(SpotArray *array);

/* Sets every cell, makes the latches "?" and clears the history. After setting the initial
 * contents, call spot_array_rest so that state faults act. */
void spot_array_fill(SpotArray *array, SpotValue value);

/* Gives cell i bit i of `contents` and the others `rest`, and lets state faults act. */
void spot_array_power_up(SpotArray *array, const SpotPlace *cells, size_t count, unsigned contents,
                         SpotValue rest);

static inline size_t spot_array_index(const SpotArray *array, SpotPlace cell) {
    assert(cell.row < array->memory.rows &&
           cell.column < array->memory.columns * array->memory.word_bits);
    return (size_t)cell.row * array->memory.columns * array->memory.word_bits + cell.column;
}

static inline SpotValue spot_array_get(const SpotArray *array, SpotPlace cell) {
    return (SpotValue)array->state[spot_array_index(array, cell)];
}

static inline void spot_array_set(SpotArray *array, SpotPlace cell, SpotValue value) {
    array->state[spot_array_index(array, cell)] = (uint8_t)value;
}

/* For react: the cell's value before this cycle's writes. */
SpotValue spot_array_before(const SpotArray *array, SpotPlace cell);

/* For hooks: sets a cell, so that spot_array_before still gives its old value. */
void spot_array_change(SpotArray *array, SpotPlace cell, SpotValue value);

/* 32 bits for the hooks to remember earlier cycles in. A rest clears them. */
uint32_t spot_array_history(const SpotArray *array);
void spot_array_set_history(SpotArray *array, uint32_t history);

/* The same, with as many bytes as the hooks asked for. */
uint8_t *spot_array_notes(const SpotArray *array);

/* Bytes for the hooks that outlast a rest. A fill clears them. */
uint8_t *spot_array_kept(const SpotArray *array);

/* Applies one cycle. Ports act in order of priority, the first one first. Idle and writing ports
 * read {0}. */
void spot_array_step(SpotArray *array, const SpotAccess *accesses, SpotReadWord *reads);

/* A break between elements, or a delay that is long enough for retention faults. */
void spot_array_rest(SpotArray *array, bool is_delay);

SpotValue spot_read_word_get(SpotReadWord word, uint32_t bit);
void spot_read_word_set(SpotReadWord *word, uint32_t bit, SpotValue value);

/* Compares a read with the data that its access expects. */
SpotVerdict spot_read_verdict(const SpotAccess *access, SpotReadWord read);

#endif
