/* A copy of the transistor for each curve starts with all terminals at 0 V, approaches its place
 * with the gate far off, and then has its gate swept. That is run twice. So slowly that no charge
 * counts, the terminal currents are the static ones. Run fast, they are those plus dQ/dt, and the
 * integral of the difference is each terminal's charge, from a start that all copies share. */
#include "injector/table/measure.h"

#include "base/memory.h"
#include "injector/bench/transient.h"
#include "injector/table/curves.h"
#include "injector/table/stencil.h"

#include <math.h>
#include <stdlib.h>

enum { DRAIN, GATE, SOURCE, TERMINALS };

typedef enum { CURRENTS, CHARGES, RAISED_CURRENTS, RUNS } Content;

/* The approach takes this share of a run. */
enum { RUN_PER_APPROACH = 4 };
#define SLOW_TICKS 1000000000000000000LL
#define FAST_TICKS 40000LL
/* The trapezoidal rule rings, so the runs' charging currents are in proportion only within this. */
#define CHARGING_MARGIN 4.0

/* The conductance at vds = 0 is that of one more copy, at this voltage. */
#define SMALL_VOLTS 2e-4
/* Below this a channel is as good as off. */
#define FLOOR_AMPS 1e-17

/* SPOT_KNOT_THRESHOLD comes from a third run, with threshold and gate both raised by this much. */
#define RAISE_VOLTS 0.05
/* More than this is the noise of a channel that is off. */
#define MOST_SLOPE 8

/* The gate's steps, in supplies, and around the threshold in volts. */
#define GATE_STEP 0.1
#define THRESHOLD_STEP_VOLTS 0.03

typedef struct {
    const SpotSpecimen *specimen;
    SpotDeviceTable table;
    SpotCurvePlaces places;
    double sign; /* -1 for a p-channel device */
    bool reversed;
    double raise_volts;
    double first_gate_volts, last_gate_volts;
} Rig;

/* The terminal currents of all copies in a run, against the gate's voltage. That is continued
 * downwards through the approach, as a measure of time. */
typedef struct {
    SpotWaves waves;
    double *gate_volts;
    size_t corner; /* the point at which the approach ends */
} Run;

static void add_copy(const Rig *rig, double low, double vds, SpotTransient *transient) {
    SpotNetwork *network = &transient->network;
    SpotTicks stop = transient->analysis.stop;
    SpotNetworkDevice copy = *rig->specimen->device;
    double starts[TERMINALS] = {low, low + rig->first_gate_volts + rig->raise_volts, low};
    starts[rig->reversed ? SOURCE : DRAIN] += vds;
    for (size_t terminal = 0; terminal < TERMINALS; terminal++) {
        SpotNodeRole role = spot_node_inner(0, network->node_count);
        spot_network_source(network, role, 0);
        spot_network_ramp(network, stop / RUN_PER_APPROACH, rig->sign * starts[terminal]);
        if (terminal == GATE) {
            spot_network_ramp(network, stop,
                              rig->sign * (low + rig->last_gate_volts + rig->raise_volts));
        }
        copy.pins[terminal].node = network->sources[network->source_count - 1].node;
        spot_transient_probe(transient, role, true);
    }
    copy.pins[TERMINALS].node = 0;
    copy.cell = 1;
    copy.element = network->device_count + 1;
    copy.part = 0;
    SPOT_PUSH(network->devices, network->device_count, copy);
}

static double volts_per_second(const Rig *rig, SpotTicks stop) {
    return (rig->last_gate_volts - rig->first_gate_volts) /
           spot_ticks_seconds(stop - stop / RUN_PER_APPROACH);
}

/* Charges bend less than currents, so the fast run takes longer steps. */
static SpotAnalysis plan_steps(const Rig *rig, SpotTicks stop) {
    double supply = rig->specimen->supply_volts;
    double pace = volts_per_second(rig, stop);
    double stretch = stop == FAST_TICKS ? 1.5 : 1;
    double step_volts = fmin(THRESHOLD_STEP_VOLTS * fmax(1, sqrt(supply)), GATE_STEP * supply);
    double zero_seconds = spot_ticks_seconds(stop) - rig->last_gate_volts / pace;
    SpotAnalysis analysis = {.stop = stop,
                             .step_seconds = stretch * step_volts / pace,
                             .longest_step_seconds = stretch * GATE_STEP * supply / pace,
                             .tolerance = 1e-3,
                             .charge_coulombs = 1};
    SpotWindow threshold = {zero_seconds - analysis.longest_step_seconds,
                            zero_seconds + (0.45 + 0.35 * supply) / pace};
    SPOT_PUSH(analysis.windows, analysis.window_count, threshold);
    return analysis;
}

static SpotStatus run_raised(const Rig *rig, const SpotTransient *transient, SpotSolver *solver,
                             SpotWaves *waves, SpotError *error) {
    SPOT_TRY(spot_transient_load(transient, solver, error));
    SPOT_AUTO_FREE double *shifts = spot_alloc(transient->network.device_count, sizeof *shifts);
    for (size_t i = 0; i < transient->network.device_count; i++) {
        shifts[i] = rig->sign * rig->raise_volts;
    }
    SpotStatus outcome = SPOT_OK;
    SPOT_TRY(solver->run(solver, &(SpotRunValues){.threshold_volts = shifts}, 1, waves, &outcome,
                         error));
    return outcome;
}

static SpotStatus run_copies(const Rig *rig, SpotTicks stop, SpotSolver *solver, Run *run,
                             SpotError *error) {
    SPOT_AUTO(spot_transient_free)
    SpotTransient transient = {.network = spot_network_new(rig->specimen->kit),
                               .analysis = plan_steps(rig, stop)};
    transient.network.celsius = rig->specimen->celsius;
    for (size_t i = 0; i < SPOT_BODY_PLACES; i++) {
        add_copy(rig, rig->places.body[i], SMALL_VOLTS, &transient);
        for (size_t j = 0; j < rig->places.reach[i]; j++) {
            add_copy(rig, rig->places.body[i], rig->places.channel[j], &transient);
        }
    }
    SpotStatus status = run_raised(rig, &transient, solver, &run->waves, error);
    run->gate_volts = spot_alloc(run->waves.point_count, sizeof *run->gate_volts);
    double pace = volts_per_second(rig, stop);
    for (size_t i = 0; i < run->waves.point_count; i++) {
        double seconds = run->waves.seconds[i] - spot_ticks_seconds(stop / RUN_PER_APPROACH);
        run->gate_volts[i] = rig->first_gate_volts + seconds * pace;
        run->corner = seconds * pace < 1e-9 ? i : run->corner;
    }
    /* A probe gives what leaves the node for its source. */
    for (size_t i = 0; i < run->waves.point_count * run->waves.signal_count; i++) {
        run->waves.volts[i] *= -rig->sign;
    }
    return status;
}

static double *signal_of(const Run *run, size_t copy, size_t terminal) {
    return run->waves.volts + (copy * TERMINALS + terminal) * run->waves.point_count;
}

/* Among the run's points on one side of its corner. */
static SpotStencil stencil_at(const Run *run, bool approaching, double gate_volts) {
    size_t first = approaching ? 0 : run->corner;
    size_t count = approaching ? run->corner + 1 : run->waves.point_count - run->corner;
    SpotStencil stencil = spot_stencil_new(run->gate_volts + first, count, gate_volts);
    stencil.first += first;
    stencil.left += first;
    return stencil;
}

/* Even the slow run charges the gate, and that is no leak: it would decide where a floating gate
 * rests. The fast run shows how large it can be. */
static void drop_charging(Run *slow, const Run *fast) {
    double most_amps = 0;
    size_t copies = slow->waves.signal_count / TERMINALS;
    for (size_t copy = 0; copy < copies; copy++) {
        for (size_t i = 0; i < fast->waves.point_count; i++) {
            most_amps = fmax(most_amps, fabs(signal_of(fast, copy, GATE)[i]));
        }
    }
    most_amps *= CHARGING_MARGIN * FAST_TICKS / (double)SLOW_TICKS;
    for (size_t copy = 0; copy < copies; copy++) {
        double *amps = signal_of(slow, copy, GATE);
        for (size_t i = 0; i < slow->waves.point_count; i++) {
            amps[i] = fabs(amps[i]) > most_amps ? amps[i] : 0;
        }
    }
}

/* Turns the fast run's currents into charges, by the trapezoidal rule. The current jumps at a
 * corner, so the step after one has only its end to go by. */
static void integrate(Run *fast, const Run *slow) {
    size_t count = fast->waves.point_count;
    SPOT_AUTO_FREE SpotStencil *stencils = spot_alloc(count, sizeof *stencils);
    for (size_t i = 0; i < count; i++) {
        stencils[i] = stencil_at(slow, i <= fast->corner, fast->gate_volts[i]);
    }
    for (size_t signal = 0; signal < fast->waves.signal_count; signal++) {
        double *values = signal_of(fast, 0, signal);
        double before = 0;
        values[0] = 0;
        for (size_t i = 1; i < count; i++) {
            double amps = values[i] - spot_stencil_apply(&stencils[i], signal_of(slow, 0, signal));
            double mean = i == 1 || i == fast->corner + 1 ? amps : (amps + before) / 2;
            values[i] =
                values[i - 1] + mean * (fast->waves.seconds[i] - fast->waves.seconds[i - 1]);
            before = amps;
        }
    }
}

/* The channel's current is what the low terminal gives up beyond its leak at vds = 0, as copy
 * `level` shows it. Sets `channel` as in a knot, and leaves the leaks in the copy's signals. */
static void part_currents(const Rig *rig, const Run *slow, size_t copy, size_t level, double vds,
                          double *channel) {
    size_t low = rig->reversed ? DRAIN : SOURCE;
    double *high_amps = signal_of(slow, copy, SOURCE + DRAIN - low);
    double *low_amps = signal_of(slow, copy, low);
    double shape = vds / (vds + rig->table.knee_volts);
    for (size_t i = 0; i < slow->waves.point_count; i++) {
        double amps = fmax(signal_of(slow, level, low)[i] - low_amps[i], FLOOR_AMPS * shape);
        channel[i] = log2(amps / shape);
        high_amps[i] -= amps;
        low_amps[i] += amps;
    }
}

/* Reads each copy's signals at the knots of the gate axis, into its curve. */
static void write_curves(const Rig *rig, const Run *run, Content content, float *curves) {
    const SpotKnotAxis *axis = &rig->table.axes[SPOT_AXIS_GATE];
    size_t count = spot_knot_count(axis);
    SPOT_AUTO_FREE SpotStencil *stencils = spot_alloc(count, sizeof *stencils);
    for (size_t k = 0; k < count; k++) {
        stencils[k] = stencil_at(run, false, spot_knot_volts(axis, k));
    }
    SPOT_AUTO_FREE double *channel = spot_alloc(run->waves.point_count, sizeof *channel);
    size_t triple = content == CHARGES ? SPOT_KNOT_CHARGES : SPOT_KNOT_LEAKS;
    for (size_t i = 0, level = 1; i < SPOT_BODY_PLACES; level += rig->places.reach[i++] + 1) {
        for (size_t j = 0; j < rig->places.reach[i]; j++) {
            if (content != CHARGES) {
                part_currents(rig, run, j > 0 ? level + j : level - 1, level,
                              j > 0 ? rig->places.channel[j] : SMALL_VOLTS, channel);
            }
            float *knot = curves + (i * SPOT_CHANNEL_PLACES + j) * count * SPOT_KNOT_SIZE;
            for (size_t k = 0; k < count; k++, knot += SPOT_KNOT_SIZE) {
                double value = spot_stencil_apply(&stencils[k], channel);
                if (content == RAISED_CURRENTS) {
                    knot[SPOT_KNOT_THRESHOLD] = (float)fmin(
                        fmax((value - knot[SPOT_KNOT_CHANNEL]) / RAISE_VOLTS, -MOST_SLOPE),
                        MOST_SLOPE);
                    continue;
                }
                if (content == CURRENTS) {
                    knot[SPOT_KNOT_CHANNEL] = (float)value;
                }
                for (size_t t = 0; t < TERMINALS; t++) {
                    knot[triple + t] =
                        (float)spot_stencil_apply(&stencils[k], signal_of(run, level + j, t));
                }
            }
        }
    }
}

SpotStatus spot_curves_measure(const SpotSpecimen *specimen, bool reversed, bool with_threshold,
                               SpotSolver *solver, float *curves, SpotError *error) {
    Rig rig = {.specimen = specimen,
               .table = spot_device_table_new(specimen->supply_volts),
               .sign = specimen->device->kind == SPOT_PART_PMOS ? -1 : 1,
               .reversed = reversed};
    const SpotKnotAxis *gate = &rig.table.axes[SPOT_AXIS_GATE];
    rig.places = spot_curve_places(&rig.table);
    rig.first_gate_volts = spot_knot_volts(gate, 0);
    rig.last_gate_volts = spot_knot_volts(gate, spot_knot_count(gate) - 1);
    Run runs[RUNS] = {0};
    SpotStatus status = run_copies(&rig, SLOW_TICKS, solver, &runs[CURRENTS], error);
    if (status == SPOT_OK) {
        status = run_copies(&rig, FAST_TICKS, solver, &runs[CHARGES], error);
    }
    if (status == SPOT_OK) {
        drop_charging(&runs[CURRENTS], &runs[CHARGES]);
        integrate(&runs[CHARGES], &runs[CURRENTS]);
        write_curves(&rig, &runs[CURRENTS], CURRENTS, curves);
        write_curves(&rig, &runs[CHARGES], CHARGES, curves);
    }
    if (status == SPOT_OK && with_threshold) {
        rig.raise_volts = RAISE_VOLTS;
        status = run_copies(&rig, SLOW_TICKS, solver, &runs[RAISED_CURRENTS], error);
    }
    if (status == SPOT_OK && with_threshold) {
        write_curves(&rig, &runs[RAISED_CURRENTS], RAISED_CURRENTS, curves);
    }
    for (size_t i = 0; i < SPOT_COUNT(runs); i++) {
        spot_waves_free(&runs[i].waves);
        free(runs[i].gate_volts);
    }
    return status;
}
