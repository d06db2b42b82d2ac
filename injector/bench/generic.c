#include "injector/bench/generic.h"

#include "injector/bench/periphery.h"

#include <math.h>
#include <stdlib.h>

/* A direct connection is this fraction of `min_ohms`: through a milliohm, a voltage's rounding
 * error alone drives more current than a solver tolerates. */
#define DIRECT_FRACTION 0.1

/* ngspice gives up below 1e-11 of the longest step, so a long hold must not stride too far. */
#define MAX_STEP_RANGE 1e8

/* The fewest steps in a hold. */
enum { HOLD_STEPS = 20 };

static void add_cell(const SpotBench *bench, const SpotStimulus *stimulus, size_t cell, bool held,
                     SpotTransient *transient) {
    SpotNetwork *network = &transient->network;
    spot_network_add_cell(network, &bench->corner->cell, cell, bench->injection);
    for (int side = 0; side < 2; side++) {
        SpotNodeRole node = spot_node_storage(cell, side);
        double volts =
            spot_bit(stimulus->states, cell) != side ? spot_corner_array_volts(bench->corner) : 0;
        spot_network_initial(network, node, volts);
        if (held && spot_bit(bench->footprint.cells, cell)) {
            spot_network_switch(network, node, volts, SPOT_NODE(HOLD),
                                bench->params->value[SPOT_PRECHARGE_OHMS]);
        }
        spot_transient_probe(transient, node, false);
    }
}

static double highest_volts(const SpotCatalogCorner *corner, SpotNodeRole node) {
    return node.kind == SPOT_NODE_WORD_LINE || node.kind == SPOT_NODE_COLUMN_LINE
               ? corner->vdd_volts + corner->assist.offset_volts[SPOT_ASSIST_WORD_LINE]
           : node.kind == SPOT_NODE_BIT_LINE ? corner->vdd_volts
                                             : spot_corner_array_volts(corner);
}

static void add_defect(const SpotBench *bench, const SpotStimulus *stimulus,
                       const SpotTimeline *timeline, SpotTransient *transient) {
    SpotNetwork *network = &transient->network;
    for (size_t end = 0; end < 2; end++) {
        network->defect[end] = spot_network_node(network, bench->injection->ends[end]);
    }
    if (bench->injection->cut != SPOT_CUT_NONE) {
        spot_transient_probe(transient, SPOT_NODE(CUT), false);
    }
    if (spot_network_has_defect(network) && stimulus->floating != SPOT_FLOAT_NONE) {
        spot_network_initial(network, SPOT_NODE(CUT),
                             spot_float_share(stimulus->floating) *
                                 highest_volts(bench->corner, bench->injection->ends[0]));
    }
    if (timeline->release > 0) {
        spot_network_source(network, SPOT_NODE(HOLD), 1);
        spot_network_ramp(network, timeline->release - timeline->edge, 1);
        spot_network_ramp(network, timeline->release, 0);
    }
}

void spot_generic_add_cells(const SpotBench *bench, const SpotStimulus *stimulus,
                            const SpotTimeline *timeline, SpotTransient *transient) {
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        if (spot_bit(stimulus->cells, cell)) {
            add_cell(bench, stimulus, cell, timeline->release > 0, transient);
        }
    }
    add_defect(bench, stimulus, timeline, transient);
}

static bool has_access(const SpotStimulusCycle *cycle) {
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        if (cycle->actions.port[k].active || cycle->actions.port[k].selects) {
            return true;
        }
    }
    return false;
}

static void add_cycles(const SpotStimulus *stimulus, const SpotTimeline *timeline,
                       SpotTransient *transient) {
    transient->sense_seconds = spot_alloc(stimulus->cycle_count, sizeof(double));
    for (size_t i = 0; i < stimulus->cycle_count; i++) {
        SpotTicks sense = timeline->starts[i] + timeline->pulse;
        SpotWindow window = {spot_ticks_seconds(timeline->starts[i]),
                             spot_ticks_seconds(sense + 2 * timeline->edge)};
        transient->sense_seconds[i] = spot_ticks_seconds(sense);
        transient->last_sense_seconds = 0;
        if (has_access(&stimulus->cycles[i])) {
            transient->last_sense_seconds = transient->sense_seconds[i];
            SPOT_PUSH(transient->analysis.windows, transient->analysis.window_count, window);
        }
    }
}

static SpotAnalysis analysis_of(const SpotBench *bench, const SpotStimulus *stimulus,
                                const SpotTimeline *timeline) {
    const double *param = bench->params->value;
    double step = param[SPOT_STEP_SECONDS] / spot_corner_clock_speed(bench->corner);
    bool holds = timeline->longest_hold > 0;
    double hold_step =
        fmin(spot_ticks_seconds(timeline->longest_hold) / HOLD_STEPS, MAX_STEP_RANGE * step);
    return (SpotAnalysis){
        .stop = timeline->stop,
        .step_seconds = step,
        .longest_step_seconds = holds ? hold_step : step * (stimulus->stride ? 20 : 1),
        .holds = holds,
        .tolerance = param[SPOT_TOLERANCE],
        /* A small part of the charge on one cell's pin. */
        .charge_coulombs = 0.05 * param[SPOT_BIT_LINE_FARADS] / param[SPOT_COLUMN_HEIGHT] *
                           bench->corner->vdd_volts,
    };
}

SpotTransient spot_generic_transient_new(const SpotBench *bench, const SpotStimulus *stimulus,
                                         const SpotTimeline *timeline) {
    SpotTransient transient = {.network = spot_network_new(&bench->corner->cell),
                               .analysis = analysis_of(bench, stimulus, timeline),
                               .least_ohms = DIRECT_FRACTION * bench->params->value[SPOT_MIN_OHMS],
                               .final_seconds = spot_ticks_seconds(timeline->final)};
    transient.network.celsius = bench->corner->celsius;
    return transient;
}

/* Points on the steady supply pace each hold that follows an access, since a solver lands on them
 * and starts afresh there. One in each decade stops the trapezoidal rule's ringing, which would
 * grow until it flips a weak cell. One step of a long hold can be as long as the whole part that is
 * judged, so that part gets the even steps of a plain hold. */
static void add_supply(const SpotBench *bench, const SpotStimulus *stimulus,
                       const SpotTimeline *timeline, SpotNetwork *network) {
    double volts = spot_corner_array_volts(bench->corner);
    spot_network_source(network, SPOT_NODE(SUPPLY), volts);
    for (size_t i = 1; i < stimulus->cycle_count; i++) {
        if (!stimulus->cycles[i].retention) {
            continue;
        }
        SpotTicks from = timeline->starts[i - 1] + timeline->pulse;
        SpotTicks until = stimulus->is_judged_early ? timeline->final : timeline->starts[i];
        SpotTicks step = (until - from) / HOLD_STEPS;
        for (SpotTicks wait = 10 * timeline->pulse; wait < step; wait *= 10) {
            spot_network_ramp(network, from + wait, volts);
        }
        int even_steps = stimulus->is_judged_early ? HOLD_STEPS : 0;
        for (int k = 1; k <= even_steps; k++) {
            spot_network_ramp(network, from + k * step, volts);
        }
    }
}

SpotTransient spot_generic_bench_build(const SpotBench *bench, const SpotStimulus *stimulus) {
    assert(stimulus->cycle_count > 0);
    SpotTimeline timeline = spot_timeline_new(bench, stimulus);
    SpotTransient transient = spot_generic_transient_new(bench, stimulus, &timeline);
    transient.analysis.may_float = bench->injection->cut == SPOT_CUT_CELL;
    add_supply(bench, stimulus, &timeline, &transient.network);
    spot_generic_add_cells(bench, stimulus, &timeline, &transient);
    spot_periphery_add(bench, stimulus, &timeline, &transient);
    add_cycles(stimulus, &timeline, &transient);
    free(timeline.starts);
    return transient;
}
