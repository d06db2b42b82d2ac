#include "injector/bench/local.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* In supplies. The sources share corners that follow their nodes this closely, and each then drops
 * those that it can do without. */
#define SHARED_THINNING 0.012
#define OWN_THINNING 0.004
/* A gate this near its rail keeps its channel off. */
#define OFF_SHARE 0.1

enum { GATE = 1, SOURCE = 2 };

/* In rising order of need. */
typedef enum { UNUSED, PROBED, DRIVING, REACHED } Use;

typedef struct {
    const SpotNetwork *whole;
    double vdd_volts;
    SpotWaves good; /* signal i is node i */
    bool *driven;   /* by a source of the whole network */
    Use *uses;
    SpotNodeIndex *node_of;
    SpotNetwork local;
} Localizer;

static const double *volts_of(const Localizer *run, size_t node) {
    return run->good.volts + node * run->good.point_count;
}

/* Ground cannot be probed, so the first signal repeats the second and is then cleared. */
static SpotStatus record(Localizer *run, const SpotTransient *transient, double ohms,
                         SpotSolver *solver, SpotError *error) {
    SpotTransient all = *transient;
    all.analysis.probe_count = run->whole->node_count;
    all.analysis.probes = spot_alloc(run->whole->node_count, sizeof(SpotProbe));
    for (SpotNodeIndex node = 0; node < run->whole->node_count; node++) {
        all.analysis.probes[node].node = node > 0 ? node : 1;
    }
    SpotStatus status = spot_transient_run_once(&all, solver, ohms, &run->good, error);
    for (size_t i = 0; i < run->good.point_count; i++) {
        run->good.volts[i] = 0;
    }
    free(all.analysis.probes);
    return status;
}

static bool stays_off(const Localizer *run, const SpotNetworkDevice *transistor) {
    const double *volts = volts_of(run, transistor->pins[GATE].node);
    double rail = transistor->kind == SPOT_PART_PMOS ? run->vdd_volts : 0;
    for (size_t i = 0; i < run->good.point_count; i++) {
        if (fabs(volts[i] - rail) > OFF_SHARE * run->vdd_volts) {
            return false;
        }
    }
    return true;
}

static bool reach(Localizer *run, SpotNodeIndex node) {
    bool is_new = !run->driven[node] && run->uses[node] != REACHED;
    run->uses[node] = is_new ? REACHED : run->uses[node];
    return is_new;
}

/* A channel of the bench's cells carries the defect's effect even when it is off, since a cell can
 * leak through it. */
static void spread(Localizer *run) {
    for (bool grew = true; grew;) {
        grew = false;
        for (const SpotNetworkDevice *device = run->whole->devices;
             device < run->whole->devices + run->whole->device_count; device++) {
            bool is_transistor = spot_part_is_transistor(device->kind);
            SpotNodeIndex one = device->pins[0].node;
            SpotNodeIndex other = device->pins[is_transistor ? SOURCE : 1].node;
            bool touched = run->uses[one] == REACHED || run->uses[other] == REACHED;
            bool carries = is_transistor
                               ? run->uses[device->pins[GATE].node] == REACHED ||
                                     (touched && (device->cell > 0 || !stays_off(run, device)))
                               : touched && device->kind != SPOT_PART_CAPACITOR;
            grew |= carries && reach(run, one);
            grew |= carries && reach(run, other);
        }
    }
}

static void need(Localizer *run, SpotNodeIndex node, Use use) {
    run->uses[node] = use > run->uses[node] ? use : run->uses[node];
}

static bool is_reached(const Localizer *run, const SpotNetworkDevice *device) {
    for (size_t i = 0; i < device->terminal_count; i++) {
        if (run->uses[device->pins[i].node] == REACHED) {
            return true;
        }
    }
    return false;
}

/* An open at one gate takes too little load off a word line to move it. */
static void find_uses(Localizer *run, const SpotBench *bench, const SpotAnalysis *analysis) {
    const SpotNetwork *whole = run->whole;
    for (size_t end = 0; end < 2; end++) {
        if (bench->injection->cut != SPOT_CUT_CELL ||
            whole->nodes[whole->defect[end]].kind != SPOT_NODE_WORD_LINE) {
            reach(run, whole->defect[end]);
        }
        need(run, whole->defect[end], DRIVING);
    }
    spread(run);
    for (size_t i = 0; i < whole->device_count; i++) {
        const SpotNetworkDevice *device = &whole->devices[i];
        for (size_t pin = 0; pin < device->pin_count && is_reached(run, device); pin++) {
            need(run, device->pins[pin].node, DRIVING);
        }
    }
    for (size_t i = 0; i < whole->switch_count; i++) {
        need(run, whole->switches[i].control, PROBED);
    }
    for (size_t i = 0; i < analysis->probe_count; i++) {
        need(run, analysis->probes[i].node, PROBED);
    }
}

/* The driving nodes, at the instants that they need. */
static SpotWaves shared_instants(const Localizer *run) {
    size_t points = run->good.point_count;
    SPOT_AUTO(spot_waves_free) SpotWaves driving = spot_waves_new(run->whole->node_count, points);
    memcpy(driving.seconds, run->good.seconds, points * sizeof(double));
    driving.signal_count = 0;
    for (size_t node = 1; node < run->whole->node_count; node++) {
        if (run->uses[node] == DRIVING || (run->driven[node] && run->uses[node] == PROBED)) {
            memcpy(driving.volts + driving.signal_count++ * points, volts_of(run, node),
                   points * sizeof(double));
        }
    }
    return spot_waves_thin(&driving, SHARED_THINNING * run->vdd_volts);
}

static void add_source(Localizer *run, size_t node, const SpotTicks *corners, size_t count) {
    SPOT_AUTO(spot_waves_free) SpotWaves own = spot_waves_new(1, count);
    for (size_t i = 0; i < count; i++) {
        own.seconds[i] = spot_ticks_seconds(corners[i]);
        own.volts[i] = spot_waves_at(&run->good, volts_of(run, node), own.seconds[i]);
    }
    SPOT_AUTO(spot_waves_free)
    SpotWaves thin = spot_waves_thin(&own, OWN_THINNING * run->vdd_volts);
    spot_network_source(&run->local, run->whole->nodes[node], thin.volts[0]);
    for (size_t i = 1, at = 0; i < thin.point_count; i++) {
        while (own.seconds[at] < thin.seconds[i]) {
            at++;
        }
        spot_network_ramp(&run->local, corners[at], thin.volts[i]);
    }
}

/* A corner of a source of the whole network is an instant of the recording, as each instant of
 * sensing is. Those stay, so that a probe's source is right where it is read. */
static void add_sources(Localizer *run, const SpotTransient *transient) {
    SPOT_AUTO(spot_waves_free) SpotWaves shared = shared_instants(run);
    SPOT_AUTO_FREE SpotTicks *corners = spot_alloc(run->good.point_count, sizeof *corners);
    size_t count = 0;
    size_t next = 0;
    size_t cycle = 0;
    for (size_t i = 0; i < run->good.point_count; i++) {
        double seconds = run->good.seconds[i];
        bool is_shared = next < shared.point_count && shared.seconds[next] <= seconds;
        bool is_sensed = transient->sense_seconds[cycle] > 0 &&
                         transient->sense_seconds[cycle] <= seconds + 1e-15;
        next += is_shared;
        cycle += is_sensed;
        corners[count] = llround(seconds * 1e15);
        count += (is_shared || is_sensed) && (count == 0 || corners[count] > corners[count - 1]);
    }
    for (size_t node = 1; node < run->whole->node_count; node++) {
        if (run->uses[node] == PROBED || run->uses[node] == DRIVING) {
            add_source(run, node, corners, count);
        }
    }
}

static void copy_reached(Localizer *run) {
    const SpotNetwork *whole = run->whole;
    SpotNetwork *local = &run->local;
    for (size_t node = 1; node < whole->node_count; node++) {
        run->node_of[node] = run->uses[node] ? spot_network_node(local, whole->nodes[node]) : 0;
    }
    for (size_t i = 0; i < whole->device_count; i++) {
        SpotNetworkDevice device = whole->devices[i];
        for (size_t pin = 0; pin < device.pin_count; pin++) {
            device.pins[pin].node = run->node_of[device.pins[pin].node];
        }
        if (is_reached(run, &whole->devices[i])) {
            SPOT_PUSH(local->devices, local->device_count, device);
        }
    }
    for (size_t i = 0; i < whole->switch_count; i++) {
        SpotNetworkSwitch part = whole->switches[i];
        if (run->uses[part.node] == REACHED) {
            spot_network_switch(local, whole->nodes[part.node], part.rail_volts,
                                whole->nodes[part.control], part.ohms);
        }
    }
    for (size_t i = 0; i < whole->initial_count; i++) {
        if (run->uses[whole->initials[i].node] == REACHED) {
            spot_network_initial(local, whole->nodes[whole->initials[i].node],
                                 whole->initials[i].volts);
        }
    }
    local->celsius = whole->celsius;
    local->defect[0] = run->node_of[whole->defect[0]];
    local->defect[1] = run->node_of[whole->defect[1]];
}

SpotStatus spot_transient_localize(SpotTransient *transient, const SpotBench *bench,
                                   SpotSolver *solver, SpotError *error) {
    size_t count = transient->network.node_count;
    Localizer run = {.whole = &transient->network,
                     .vdd_volts = bench->corner->vdd_volts,
                     .driven = spot_alloc(count, sizeof(bool)),
                     .uses = spot_alloc(count, sizeof(Use)),
                     .node_of = spot_alloc(count, sizeof(SpotNodeIndex))};
    run.driven[0] = true;
    for (size_t i = 0; i < run.whole->source_count; i++) {
        run.driven[run.whole->sources[i].node] = true;
    }
    SpotStatus status = record(
        &run, transient, bench->injection->cut == SPOT_CUT_NONE ? INFINITY : 0, solver, error);
    if (status == SPOT_OK) {
        run.local = spot_network_new(run.whole);
        find_uses(&run, bench, &transient->analysis);
        copy_reached(&run);
        add_sources(&run, transient);
        for (size_t i = 0; i < transient->analysis.probe_count; i++) {
            transient->analysis.probes[i].node = run.node_of[transient->analysis.probes[i].node];
        }
        spot_network_free(&transient->network);
        transient->network = run.local;
        transient->analysis.is_logic = false;
    }
    spot_waves_free(&run.good);
    free(run.driven);
    free(run.uses);
    free(run.node_of);
    return status == SPOT_UNRESOLVED ? SPOT_OK : status;
}
