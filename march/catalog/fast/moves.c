#include "march/catalog/fast/moves.h"

#include <stdlib.h>

/* Row kinds and view columns serve as physical rows and columns. */
static SpotViewStatus view_of(const SpotMachine *machine, SpotMoveKey key, SpotView *view) {
    static const SpotLocation location = {{SPOT_OWN_ROW, SPOT_OWN_ROW + 1}, {0, 1}};
    SpotBusCycle cycles[SPOT_MAX_DEPTH] = {0};
    size_t writer = key >> SPOT_KEY_WRITER & 7U;
    for (size_t step = 0; step < SPOT_MAX_DEPTH; step++) {
        cycles[step].stride = 1;
        SpotMoveKey drives = key >> (SPOT_KEY_DRIVES + 2 * step * SPOT_VIEW_COLUMNS) & 63U;
        for (size_t k = 0; k < machine->ports->count; k++) {
            size_t row = key >> 3 * k & 7U;
            uint64_t *words = cycles[step].words[k];
            bool writes = k == writer && drives;
            SpotPortOp op = writes ? SPOT_PORT_WRITES_0 : SPOT_PORT_READS;
            cycles[step].port[k] = (SpotPortUse){row == SPOT_NO_ROW ? SPOT_PORT_IDLE : op, row, 0};
            if (writes) {
                words[0] = drives & 7U;
                words[1] = drives >> SPOT_VIEW_COLUMNS;
            } else if (machine->ports->port[k].has_column_line) {
                words[0] = key >> 3 * (SPOT_MAX_CROSSED_PORTS + k) & 7U;
            }
        }
    }
    size_t column = key >> SPOT_KEY_BORROWED & 1U
                        ? SPOT_ASKED_COLUMN
                        : !spot_footprint_has_column(machine->footprint, 0);
    return spot_view_find(machine->ports, machine->footprint, &location, cycles,
                          key >> SPOT_KEY_DEPTH & 3U, column, view);
}

static void tabulate(const SpotBatch *batch, const SpotView *view, SpotMove *move) {
    SpotStates states = spot_machine_states(&batch->machine, view, NULL);
    SpotMoveKey bits = move->key >> SPOT_KEY_PAST;
    SpotPast past = {.least = bits & 63U,
                     .most = bits >> 6U & 63U,
                     .lead = bits >> 12U & 7U,
                     .before = bits >> 15U & 31U,
                     .data = bits >> 20U & 1U};
    move->kind = spot_cycle_kind(batch->machine.footprint, view);
    move->writes = spot_experiment_written_cell(&view->experiment) < SPOT_BENCH_CELLS;
    move->state_count = states.count;
    move->outcomes = spot_alloc(states.count, sizeof *move->outcomes);
    for (size_t i = 0; i < states.count; i++) {
        move->outcomes[i] = spot_batch_outcome(batch, view, states.items[i], past);
        move->hidden[i] = (uint8_t)spot_state_hidden(states.items[i]);
        move->harmful |= move->outcomes[i].harmful;
    }
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        if (!spot_bit(view->experiment.cells, cell)) {
            continue;
        }
        size_t at = move->cell_count++;
        move->cells[at] = (SpotMoveCell){(uint8_t)view->location.rows[spot_cell_row(cell)],
                                         (uint8_t)view->location.columns[spot_cell_column(cell)],
                                         (uint8_t)spot_cell_column(cell),
                                         spot_bit(view->experiment.observed, cell)};
        for (size_t i = 0; i < states.count; i++) {
            move->outcomes[i].final[at] = move->outcomes[i].final[cell];
            move->ones[i] |= (uint8_t)(spot_bit(spot_state_ones(states.items[i]), cell) << at);
        }
    }
}

static SpotMove *move_new(const SpotBatch *batch, SpotMoveKey key) {
    SpotView view;
    SpotMove *move = spot_alloc(1, sizeof *move);
    move->key = key;
    move->status = view_of(&batch->machine, key, &view);
    if (move->status == SPOT_VIEW_FOUND) {
        tabulate(batch, &view, move);
    }
    return move;
}

static SpotMove **slot_of(const SpotMoves *moves, SpotMoveKey key) {
    size_t at = (size_t)(key * 0x9E3779B97F4A7C15U >> 44U) & (moves->slot_count - 1);
    while (moves->slots[at] && moves->slots[at]->key != key) {
        at = (at + 1) & (moves->slot_count - 1);
    }
    return &moves->slots[at];
}

static void grow(SpotMoves *moves) {
    SpotMoves old = *moves;
    moves->slot_count = old.slot_count ? 4 * old.slot_count : 64;
    moves->slots = spot_alloc(moves->slot_count, sizeof(SpotMove *));
    for (size_t i = 0; i < old.slot_count; i++) {
        if (old.slots[i]) {
            *slot_of(moves, old.slots[i]->key) = old.slots[i];
        }
    }
    free(old.slots);
}

const SpotMove *spot_moves_find(SpotMoves *moves, const SpotBatch *batch, SpotMoveKey key) {
    if (4 * moves->move_count >= moves->slot_count) {
        grow(moves);
    }
    SpotMove **slot = slot_of(moves, key);
    if (!*slot) {
        *slot = move_new(batch, key);
        moves->move_count++;
    }
    return *slot;
}

void spot_moves_free(SpotMoves *moves) {
    for (size_t i = 0; i < moves->slot_count; i++) {
        if (moves->slots[i]) {
            free(moves->slots[i]->outcomes);
            free(moves->slots[i]);
        }
    }
    free(moves->slots);
    *moves = (SpotMoves){0};
}
