#include "march/catalog/fast/moves.h"

#include <stdlib.h>

/* Row kinds and view columns serve as physical rows and columns. */
static SpotViewStatus view_of(const SpotMoves *moves, SpotMoveKey key, SpotView *view) {
    static const SpotLocation location = {{SPOT_OWN_ROW, SPOT_OWN_ROW + 1}, {0, 1}};
    const SpotFootprint *footprint = spot_study_footprint(moves->catalog, moves->bands->study);
    SpotLineCycle cycles[SPOT_MAX_DEPTH] = {0};
    for (size_t step = 0; step < SPOT_MAX_DEPTH; step++) {
        for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
            size_t row = key >> 3 * k & 7U;
            cycles[step].port[k] = (SpotLineUse){row != SPOT_NO_ROW, row, {0}};
        }
        for (size_t column = 0; column < SPOT_VIEW_COLUMNS; column++) {
            cycles[step].port[key >> SPOT_KEY_WRITER & 7U].drives[column] =
                key >> (SPOT_KEY_DRIVES + 2 * (step * SPOT_VIEW_COLUMNS + column)) & 3U;
        }
    }
    size_t column = key >> SPOT_KEY_BORROWED & 1U ? SPOT_ASKED_COLUMN
                                                  : !spot_footprint_has_column(footprint, 0);
    return spot_lines_view(&moves->catalog->ports, footprint, &location, cycles,
                           key >> SPOT_KEY_DEPTH & 3U, column, view);
}

static void add_value(SpotBatchValue *value, uint8_t stored, bool unresolved, SpotBandMask band) {
    for (uint8_t i = 0; i < 2 && stored != SPOT_NONE; i++) {
        value->may[i] |= unresolved || stored == i || stored == SPOT_UNKNOWN ? band : 0;
    }
}

/* Returns the bands in which the experiment goes wrong. */
static SpotBandMask tabulate(const SpotMoves *moves, const SpotView *view,
                             const SpotExperiment *experiment, SpotBatchOutcome *outcome) {
    const SpotPorts *ports = &moves->catalog->ports;
    const SpotResult *result = spot_behaviour_find(&moves->bands->study->behaviour, experiment);
    SpotOutcome good = spot_experiment_expected(ports, experiment);
    SpotBandMask harmful = 0;
    for (size_t i = 0; i < moves->band_count; i++) {
        SpotBandMask band = (SpotBandMask)1 << i;
        const SpotOutcome *stored = result ? spot_result_at(result, moves->bands[i].first) : NULL;
        bool unresolved = !stored || stored->unresolved;
        stored = unresolved ? &good : stored;
        outcome->unresolved |= unresolved ? band : 0;
        harmful |= unresolved || !spot_outcome_equal(stored, &good) ? band : 0;
        for (size_t cell = 0, at = 0; cell < SPOT_BENCH_CELLS; cell++) {
            if (spot_bit(experiment->cells, cell)) {
                add_value(&outcome->final[at++], stored->final[cell], unresolved, band);
            }
        }
        for (size_t k = 0; k < 2 * ports->count; k++) {
            add_value(&outcome->reads[k / 2][k % 2], stored->reads[view->port_of[k / 2]][k % 2],
                      unresolved, band);
        }
    }
    return harmful;
}

static SpotMove *move_new(const SpotMoves *moves, SpotMoveKey key) {
    SpotMove *move = spot_alloc(1, sizeof *move);
    SpotView view;
    move->key = key;
    move->status = view_of(moves, key, &view);
    if (move->status != SPOT_VIEW_FOUND) {
        return move;
    }
    SpotExperiment experiment = view.experiment;
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        if (spot_bit(experiment.cells, cell)) {
            move->cells[move->cell_count++] = (SpotMoveCell){
                (uint8_t)view.location.rows[spot_cell_row(cell)],
                (uint8_t)view.location.columns[spot_cell_column(cell)],
                (uint8_t)(spot_cell_column(cell)), spot_bit(experiment.observed, cell)};
        }
    }
    move->floats = spot_study_footprint(moves->catalog, moves->bands->study)->floats ? 2 : 1;
    move->outcomes = spot_alloc(move->floats << move->cell_count, sizeof *move->outcomes);
    SpotBatchOutcome *next = move->outcomes;
    for (uint8_t states = 0; states <= experiment.cells; states++) {
        for (size_t high = 0; high < move->floats && (states & ~experiment.cells) == 0; high++) {
            experiment.states = states;
            experiment.floating = move->floats > 1 ? (uint8_t)(SPOT_FLOAT_LOW + high) : 0;
            move->harmful |= tabulate(moves, &view, &experiment, next++);
        }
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

const SpotMove *spot_moves_find(SpotMoves *moves, SpotMoveKey key) {
    if (4 * moves->move_count >= moves->slot_count) {
        grow(moves);
    }
    SpotMove **slot = slot_of(moves, key);
    if (!*slot) {
        *slot = move_new(moves, key);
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
