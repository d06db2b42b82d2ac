/* A whole deck: models, cells, defect, initial state, periphery, solver settings. */
#include "injector/bench/periphery.h"

#include <math.h>
#include <stdlib.h>

/* What the two ends of the sweep are to ngspice, which has neither a zero nor an infinity. The
 * first is a share of `min_ohms`: through a milliohm, a voltage's rounding error alone drives more
 * current than the solver tolerates. */
#define DIRECT_SHARE 0.1
#define ABSENT_OHMS 1e18

/* ngspice gives up below 1e-11 of the longest step, so a long hold must not stride too far. */
#define MAX_STEP_RANGE 1e7

/* A cycle takes about this many steps beyond its even ones. A run that needs this many times its
 * estimate is stuck. */
#define EDGE_STEPS 100
#define STEP_ALLOWANCE 100

/* gmin lies across every junction. ngspice's default, 1 pS, would leak as much as a 1 TΩ short and
 * move the retention bands, so it is the last resort. */
static const struct {
    const char *method;
    double step_share;
    double hold_share; /* of the longest step in a retention hold */
    double gmin_siemens;
    double abstol_amps;
} safety_levels[SPOT_SAFETY_LEVELS] = {
    {"trap", 1, 1, 1e-15, 1e-14},
    {"gear", 0.5, 0.1, 1e-15, 1e-12},
    {"gear", 0.25, 0.01, 1e-12, 1e-11},
};

static void add_probe(SpotTransient *transient, SpotNodeName name) {
    SPOT_PUSH(transient->probes, transient->probe_count, name);
}

static void add_cell(const SpotBench *bench, const SpotStimulus *stimulus, size_t cell, bool held,
                     SpotText *deck, SpotTransient *transient) {
    spot_text_printf(deck, "* Cell C%zu\n%s", cell + 1, bench->fixture->cells[cell]);
    for (int side = 0; side < 2; side++) {
        SpotNodeName node = spot_node_storage(cell, side);
        double volts = spot_bit(stimulus->states, cell) != side ? bench->corner->vdd_volts : 0;
        spot_text_printf(deck, ".ic v(%s)=%g\n", node.text, volts);
        if (held && spot_bit(bench->footprint.cells, cell)) {
            spot_text_printf(deck, "bheld_%s 0 %s i=(%g-v(%s))*v(held)*%.9g\n", node.text,
                             node.text, volts, node.text,
                             1 / bench->figures->value[SPOT_PRECHARGE_OHMS]);
        }
        add_probe(transient, node);
    }
}

static void add_defect(const SpotBench *bench, const SpotStimulus *stimulus, double ohms,
                       const SpotTimeline *timeline, SpotText *deck, SpotTransient *transient) {
    const SpotFixture *fixture = bench->fixture;
    spot_text_printf(deck, "* The defect\n" SPOT_RESISTOR " %s %s %.9g\n", fixture->nodes[0],
                     fixture->nodes[1], ohms);
    if (fixture->cut != SPOT_CUT_NONE) {
        add_probe(transient, (SpotNodeName){SPOT_NODE_CUT});
    }
    if (stimulus->floating != SPOT_FLOAT_NONE) {
        spot_text_printf(deck, ".ic v(" SPOT_NODE_CUT ")=%g\n",
                         stimulus->floating == SPOT_FLOAT_HIGH ? bench->corner->vdd_volts : 0);
    }
    if (timeline->release > 0) {
        spot_text_printf(deck, "vheld held 0 pwl(0 1 %lldf 1 %lldf 0)\n",
                         timeline->release - timeline->edge, timeline->release);
    }
}

static bool has_access(const SpotStimulusCycle *cycle) {
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        if (cycle->actions.port[k].active) {
            return true;
        }
    }
    return false;
}

static void add_windows(const SpotStimulus *stimulus, const SpotTimeline *timeline,
                        SpotTransient *transient) {
    for (size_t i = 0; i < stimulus->cycle_count; i++) {
        SpotTicks start = timeline->starts[i];
        SpotWindow window = {spot_ticks_seconds(start),
                             spot_ticks_seconds(start + timeline->pulse + 2 * timeline->edge)};
        if (has_access(&stimulus->cycles[i])) {
            SPOT_PUSH(transient->windows, transient->window_count, window);
        }
    }
}

static void add_solver(const SpotBench *bench, const SpotStimulus *stimulus,
                       const SpotTimeline *timeline, size_t safety, SpotText *deck,
                       SpotTransient *transient) {
    const double *figure = bench->figures->value;
    double tolerance = figure[SPOT_TOLERANCE];
    /* ngspice's default chgtol is more than a storage node's whole charge, which would switch its
     * step control off. This is a small share of the charge on one cell's pin. */
    double chgtol =
        0.05 * figure[SPOT_BIT_LINE_FARADS] / figure[SPOT_COLUMN_HEIGHT] * bench->corner->vdd_volts;
    spot_text_printf(
        deck, ".options method=%s reltol=%g vntol=%g abstol=%g chgtol=%.3g gmin=%g trtol=4\n",
        safety_levels[safety].method, tolerance, tolerance * 1e-3,
        tolerance * 1e3 * safety_levels[safety].abstol_amps, chgtol,
        safety_levels[safety].gmin_siemens);
    spot_text_printf(deck, ".temp %g\n", bench->corner->celsius);
    transient->step_seconds = figure[SPOT_STEP_SECONDS] * safety_levels[safety].step_share;
    double longest = transient->step_seconds;
    if (timeline->longest_hold > 0) {
        longest = fmin(spot_ticks_seconds(timeline->longest_hold) / 20,
                       MAX_STEP_RANGE * figure[SPOT_STEP_SECONDS]) *
                  safety_levels[safety].hold_share;
    } else if (stimulus->stride && safety == 0) {
        longest *= 20;
    }
    if (longest > transient->step_seconds) {
        add_windows(stimulus, timeline, transient);
    }
    double pulse_steps = figure[SPOT_PULSE_SECONDS] / transient->step_seconds;
    double steps = spot_ticks_seconds(timeline->stop) / longest +
                   (double)stimulus->cycle_count * (pulse_steps + EDGE_STEPS);
    transient->max_steps = safety + 1 < SPOT_SAFETY_LEVELS ? (size_t)(STEP_ALLOWANCE * steps) : 0;
    spot_text_printf(deck, ".tran %g %lldf 0 %g\n", transient->step_seconds, timeline->stop,
                     longest);
}

static void add_outputs(const SpotTransient *transient, bool measure, SpotText *deck) {
    for (size_t i = 0; i < transient->probe_count; i++) {
        const char *node = transient->probes[i].text;
        spot_text_printf(deck, ".save v(%s)\n", node);
        if (measure && transient->sense_seconds > 0) {
            spot_text_printf(deck, ".measure tran sense_%s find v(%s) at=%.12g\n", node, node,
                             transient->sense_seconds);
        }
        if (measure && node[0] == 'c') {
            spot_text_printf(deck, ".measure tran final_%s find v(%s) at=%.12g\n", node, node,
                             transient->final_seconds);
        }
    }
}

SpotTransient spot_bench_transient(const SpotBench *bench, const SpotStimulus *stimulus,
                                   double ohms, size_t safety, bool stand_alone) {
    SpotTimeline timeline = spot_timeline_new(bench, stimulus);
    size_t last = stimulus->cycle_count - 1;
    SpotTransient transient = {.stop_seconds = spot_ticks_seconds(timeline.stop),
                               .final_seconds = spot_ticks_seconds(timeline.final)};
    if (has_access(&stimulus->cycles[last])) {
        transient.sense_seconds = spot_ticks_seconds(timeline.starts[last] + timeline.pulse);
    }
    SpotText deck = {0};
    spot_text_printf(&deck, "* The bench\n%s\nvsupply vdd 0 %g\n", bench->corner->models,
                     bench->corner->vdd_volts);
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        if (spot_bit(stimulus->cells, cell)) {
            add_cell(bench, stimulus, cell, timeline.release > 0, &deck, &transient);
        }
    }
    if (bench->fixture->nodes[0]) {
        transient.ohms =
            fmin(fmax(ohms, DIRECT_SHARE * bench->figures->value[SPOT_MIN_OHMS]), ABSENT_OHMS);
        add_defect(bench, stimulus, stand_alone ? transient.ohms : 1, &timeline, &deck, &transient);
    }
    spot_periphery_add(bench, stimulus, &timeline, &deck, &transient);
    add_solver(bench, stimulus, &timeline, safety, &deck, &transient);
    add_outputs(&transient, stand_alone, &deck);
    transient.deck = spot_text_take(&deck);
    free(timeline.starts);
    return transient;
}
