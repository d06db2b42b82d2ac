#include "library/replay/observe.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static SpotStimulusCycle stimulus_of(const SpotBench *bench, const SpotScriptCycle *cycle) {
    SpotStimulusCycle stimulus = {.retention = cycle->is_delay};
    if (bench->footprint.remembers) {
        stimulus.hold_seconds = fmin(cycle->delay_seconds, spot_long_hold_seconds(bench->params));
    }
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        const SpotAccess *access = &cycle->accesses[k];
        SpotAction *action = &stimulus.actions.port[k];
        if (access->kind != SPOT_OP_IDLE) {
            *action = (SpotAction){.active = 1,
                                   .row = (uint8_t)access->word.row,
                                   .column = (uint8_t)access->word.column,
                                   .selects = access->kind == SPOT_OP_READ};
        }
        if (access->kind == SPOT_OP_WRITE) {
            action->drives = 1;
            action->data = (uint8_t)access->data;
        }
    }
    return stimulus;
}

/* A port's sense latch, which knows nothing of the catalog. The simulated bit lines set it, leave
 * it undecided with a weak signal, or leave it alone with none. */
static void sense(const SpotBench *bench, const SpotWaves *waves, size_t port, size_t column,
                  double seconds, bool holds, uint8_t *latch) {
    SpotSensing sensing = spot_bench_sensing(bench);
    double peak =
        spot_signal_peak(&sensing, waves, port, column, seconds, spot_bench_pulse_seconds(bench));
    if (!holds || spot_signal_above_silence(&sensing, peak) >= 0) {
        *latch = (uint8_t)spot_signal_value(
            spot_signal_read(&sensing, waves, port, column, seconds), sensing.sense_margin_volts);
    }
}

/* The cells are looked at when the precharge after the cycle ends. */
static SpotObservation sight(const SpotBench *bench, const SpotWaves *waves,
                             const SpotScriptCycle *cycle, double sense_seconds, bool holds,
                             uint8_t *latches) {
    const double *param = bench->params->value;
    SpotSensing sensing = spot_bench_sensing(bench);
    SpotObservation observation;
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        observation.reads[k] = SPOT_NONE;
        if (cycle->accesses[k].kind == SPOT_OP_READ) {
            sense(bench, waves, k, cycle->accesses[k].word.column, sense_seconds, holds,
                  &latches[k]);
            observation.reads[k] = cycle->accesses[k].compared ? latches[k] : SPOT_NONE;
        }
    }
    double seconds =
        sense_seconds + (2 * param[SPOT_EDGE_SECONDS] + param[SPOT_PRECHARGE_SECONDS]) /
                            spot_corner_clock_speed(bench->corner);
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        observation.cells[cell] =
            spot_signal_value(spot_signal_state(waves, cell, seconds), sensing.state_margin_volts);
    }
    return observation;
}

/* A chip whose undecided read falls the wrong way has failed, so the rest of the test is of one in
 * which it fell the right way. */
static void follow_passing_chip(const SpotScriptCycle *cycle, uint8_t *latches) {
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        if (cycle->accesses[k].compared && latches[k] == SPOT_UNKNOWN) {
            latches[k] = (uint8_t)cycle->accesses[k].data;
        }
    }
}

SpotStatus spot_script_observe(const SpotScript *script, size_t count, const SpotBench *bench,
                               SpotSolver *solver, double ohms, SpotObservation *observations,
                               SpotEnding *ending, SpotError *error) {
    SPOT_AUTO_FREE SpotStimulusCycle *cycles = spot_alloc(count, sizeof *cycles);
    for (size_t i = 0; i < count; i++) {
        cycles[i] = stimulus_of(bench, &script->cycles[i]);
    }
    SpotStimulus stimulus = {.states = script->states,
                             .floating =
                                 bench->footprint.floats ? script->floating : SPOT_FLOAT_NONE,
                             .cycles = cycles,
                             .cycle_count = count,
                             .cells = (1U << SPOT_BENCH_CELLS) - 1,
                             .stride = true};
    bool holds = bench->footprint.remembers && !script->memory.senses_randomly;
    uint8_t latches[SPOT_MAX_PORTS];
    memset(latches, SPOT_UNKNOWN, sizeof latches);
    SPOT_AUTO(spot_waves_free) SpotWaves waves = {0};
    SPOT_AUTO(spot_transient_free) SpotTransient transient = bench->build(bench, &stimulus);
    SpotStatus status = spot_transient_run_once(&transient, solver, ohms, &waves, error);
    *ending = (SpotEnding){status == SPOT_OK ? SPOT_ESCAPED : SPOT_UNDECIDED, 0};
    for (size_t i = 0; status == SPOT_OK && i < count; i++) {
        observations[i] =
            sight(bench, &waves, &script->cycles[i], transient.sense_seconds[i], holds, latches);
        if (!script->follows_failures) {
            follow_passing_chip(&script->cycles[i], latches);
        }
        SpotVerdict found = spot_observation_verdict(&script->cycles[i], &observations[i]);
        if (ending->verdict != SPOT_DETECTED) {
            ending->cycles = i + 1;
            ending->verdict = spot_verdict_best(ending->verdict, found);
        }
    }
    return status == SPOT_UNRESOLVED ? SPOT_OK : status;
}
