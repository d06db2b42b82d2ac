#include "injector/bench/macro.h"

#include "injector/bench/clocked.h"

/* Joins a READ node to its data pin. It carries no current. */
#define PROBE_OHMS 1e3

static bool share_a_word(const SpotMacro *macro, size_t one, size_t other) {
    return spot_macro_bench_column(macro, one)->address ==
           spot_macro_bench_column(macro, other)->address;
}

/* A write drives the whole word: the bench's cells in it as they are to be `after` the cycle, and
 * every other bit to 0. A port that cannot read has no other way to open a row. */
static SpotPinUse use_of(const SpotBench *bench, size_t port, SpotAction action, uint8_t after) {
    const SpotMacro *macro = bench->macro;
    SpotPinUse use = {.selected = true,
                      .writes = action.drives || !bench->ports->port[port].can_read,
                      .address = spot_macro_bench_address(macro, action.row, action.column)};
    for (size_t column = 0; column < 2 && use.writes; column++) {
        const SpotMacroLine *line = spot_macro_bench_column(macro, column);
        if (share_a_word(macro, column, action.column) &&
            spot_bit(after, spot_cell_at(action.row, column)) != line->inverted) {
            use.ones[column] = line->bit + 1;
        }
    }
    return use;
}

static void probe_read(const SpotBench *bench, size_t port, size_t column,
                       SpotTransient *transient) {
    const SpotMacroLine *line = spot_macro_bench_column(bench->macro, column);
    SpotNodeRole read = spot_node_read(port, column, line->inverted);
    SpotNodeRole pin = {SPOT_NODE_DATA_OUT, .port = (uint8_t)port, .number = line->bit};
    spot_network_passive(&transient->network, SPOT_PART_RESISTOR, pin, read, PROBE_OHMS);
    spot_transient_probe(transient, read, false);
}

static void probe_reads(const SpotBench *bench, const SpotStimulus *stimulus,
                        SpotTransient *transient) {
    for (size_t k = 0; k < bench->ports->count; k++) {
        for (size_t column = 0; column < 2 && bench->ports->port[k].can_read; column++) {
            bool shown = false;
            for (size_t i = 0; i < stimulus->cycle_count; i++) {
                SpotAction action = stimulus->cycles[i].actions.port[k];
                shown = shown || (action.active && !action.drives &&
                                  share_a_word(bench->macro, column, action.column));
            }
            if (shown) {
                probe_read(bench, k, column, transient);
            }
        }
    }
}

static bool is_selected(const SpotPinCycle *cycle) {
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        if (cycle->port[k].selected) {
            return true;
        }
    }
    return false;
}

SpotTransient spot_macro_bench_build(const SpotBench *bench, const SpotStimulus *stimulus) {
    SPOT_AUTO_FREE SpotPinCycle *cycles = NULL;
    size_t count = 0;
    SPOT_AUTO_FREE size_t *places = spot_alloc(stimulus->cycle_count, sizeof *places);
    uint8_t states = stimulus->states;
    assert(stimulus->cycle_count > 0);
    for (size_t i = 0; i < stimulus->cycle_count; i++) {
        const SpotActions *actions = &stimulus->cycles[i].actions;
        SpotPinCycle idle = spot_pin_cycle_idle(bench->macro, count ? &cycles[count - 1] : NULL);
        SpotPinCycle cycle = idle;
        states = spot_actions_apply(actions, states);
        for (size_t k = 0; k < bench->ports->count; k++) {
            if (actions->port[k].active) {
                cycle.port[k] = use_of(bench, k, actions->port[k], states);
            }
        }
        /* A selected memory may keep its word line on for as long as the clock is low. */
        if (stimulus->cycles[i].retention) {
            double seconds = stimulus->cycles[i].hold_seconds;
            idle.hold_seconds = seconds > 0 ? seconds : bench->params->value[SPOT_HOLD_SECONDS];
            SPOT_PUSH(cycles, count, idle);
        }
        if (!stimulus->cycles[i].retention || is_selected(&cycle)) {
            SPOT_PUSH(cycles, count, cycle);
        }
        places[i] = count - 1;
    }
    SpotTransient transient = spot_clocked_transient(bench, stimulus, cycles, count);
    for (size_t i = 0; i < stimulus->cycle_count; i++) {
        transient.sense_seconds[i] = transient.sense_seconds[places[i]];
        transient.last_sense_seconds =
            is_selected(&cycles[places[i]]) ? transient.sense_seconds[i] : 0;
    }
    transient.sense_seconds[stimulus->cycle_count] = 0;
    probe_reads(bench, stimulus, &transient);
    return transient;
}
