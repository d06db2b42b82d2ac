#include "injector/bench/clocked.h"

#include "injector/bench/generic.h"

#include <math.h>
#include <stdlib.h>

/* Inputs change this share of a period before the rising edge, well after the falling one. */
#define SET_UP_SHARE 0.375
/* The generic bench lets a small part of a cell pin's charge choose the step. Here some gate is
 * always switching, and that would treble the steps. */
#define CHARGE_SCALE 500

typedef struct {
    const SpotBench *bench;
    SpotPinCycle *cycles; /* with the idle one at the end */
    size_t count;
    SpotTicks period, set_up;
    SpotTimeline timeline; /* its starts are the rising edges */
} Drive;

SpotPinCycle spot_pin_cycle_idle(const SpotMacro *macro, const SpotPinCycle *before) {
    SpotPinCycle idle = {0};
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        idle.port[k].address = macro->parks ? macro->park_address
                               : before     ? before->port[k].address
                                            : spot_macro_bench_address(macro, 0, 0);
    }
    return idle;
}

static void plan_times(Drive *drive, const SpotStimulus *start) {
    const double *param = drive->bench->params->value;
    double speed = spot_corner_clock_speed(drive->bench->corner);
    SpotTimeline *timeline = &drive->timeline;
    drive->period = llround(drive->bench->macro->period_seconds / speed * 1e15);
    drive->set_up = llround(SET_UP_SHARE * (double)drive->period);
    timeline->edge = llround(param[SPOT_EDGE_SECONDS] / speed * 1e15);
    timeline->starts = spot_alloc(drive->count, sizeof(SpotTicks));
    if (start->floating != SPOT_FLOAT_NONE && drive->bench->injection->cut == SPOT_CUT_CELL) {
        timeline->release = drive->set_up;
    }
    SpotTicks now = drive->set_up;
    for (size_t i = 0; i < drive->count; i++) {
        timeline->starts[i] = now;
        SpotTicks hold = llround(drive->cycles[i].hold_seconds * 1e15);
        timeline->longest_hold = hold > timeline->longest_hold ? hold : timeline->longest_hold;
        now += drive->period + hold;
    }
    timeline->final = timeline->starts[drive->count - 1] + drive->period / 2;
    timeline->stop = timeline->final + timeline->edge;
}

static bool level_of(SpotNodeRole pin, const SpotPinCycle *cycle) {
    const SpotPinUse *use = &cycle->port[pin.port];
    uint32_t code = pin.number + 1;
    switch (pin.kind) {
    case SPOT_NODE_ENABLE:
        return use->selected != pin.line;
    case SPOT_NODE_WRITE_ENABLE:
        return use->writes != pin.line;
    case SPOT_NODE_ADDRESS:
        return pin.number < 32 && spot_bit(use->address, pin.number);
    default:
        return use->ones[0] == code || use->ones[1] == code || (use->plane & code) != 0;
    }
}

static void add_edge(const Drive *drive, SpotTicks time, bool level, SpotNetwork *network) {
    double vdd = drive->bench->corner->vdd_volts;
    spot_network_ramp(network, time, level ? 0 : vdd);
    spot_network_ramp(network, time + drive->timeline.edge, level ? vdd : 0);
}

static void add_input(const Drive *drive, SpotNodeRole pin, SpotNetwork *network) {
    bool is_clock = pin.kind == SPOT_NODE_CLOCK;
    bool level = is_clock ? pin.line : level_of(pin, &drive->cycles[0]);
    spot_network_source(network, pin, level ? drive->bench->corner->vdd_volts : 0);
    for (size_t i = 0; i < drive->count; i++) {
        SpotTicks rise = drive->timeline.starts[i];
        if (is_clock) {
            add_edge(drive, rise, !level, network);
            if (i + 1 < drive->count) {
                add_edge(drive, rise + drive->period / 2, level, network);
            }
        } else if (level != level_of(pin, &drive->cycles[i])) {
            level = !level;
            add_edge(drive, rise - drive->set_up, level, network);
        }
    }
}

static bool is_behind_cut(SpotCut cut, const SpotNetworkDevice *device, size_t pin) {
    SpotLineTap tap = (SpotLineTap)device->pins[pin].contact;
    switch (cut) {
    case SPOT_CUT_WORD_DRIVER:
        return pin == 1 && spot_part_is_transistor(device->kind);
    case SPOT_CUT_WRITE_SIDE:
        return tap == SPOT_TAP_WRITE_DRIVER || tap == SPOT_TAP_MULTIPLEXER;
    case SPOT_CUT_READ_SIDE:
        return tap == SPOT_TAP_WRITE_DRIVER || tap == SPOT_TAP_CELL;
    default:
        return false;
    }
}

static void add_periphery(const SpotBench *bench, SpotNetwork *network) {
    const SpotNetwork *memory = &bench->corner->cell;
    const SpotInjectedDefect *injection = bench->injection;
    for (size_t i = 0; i < memory->device_count; i++) {
        SpotNetworkDevice device = memory->devices[i];
        for (size_t pin = 0; pin < device.pin_count && device.cell == 0; pin++) {
            if (spot_node_equal(memory->nodes[device.pins[pin].node], injection->ends[0]) &&
                is_behind_cut(injection->cut, &device, pin)) {
                device.pins[pin].node = spot_network_node(network, SPOT_NODE(CUT));
            }
        }
        if (device.cell == 0) {
            SPOT_PUSH(network->devices, network->device_count, device);
        }
    }
    for (size_t i = 0; i < memory->initial_count; i++) {
        SPOT_PUSH(network->initials, network->initial_count, memory->initials[i]);
    }
}

/* The bench's lines start precharged and off, whatever the last access before the rest left. */
static void add_lines(const SpotBench *bench, SpotTransient *transient) {
    for (size_t k = 0; k < bench->ports->count; k++) {
        const SpotPortInfo *port = &bench->ports->port[k];
        for (size_t i = 0; i < 4; i++) {
            size_t line = i % 2;
            SpotNodeRole roles[] = {spot_node_bit_line(k, i / 2, line),
                                    spot_node_word_line(k, i / 2, line)};
            bool exists[] = {line < port->bit_line_count, line < port->word_line_count};
            bool high[] = {!port->precharge_low, port->active_low[line]};
            for (size_t j = 0; j < SPOT_COUNT(roles); j++) {
                if (exists[j]) {
                    spot_network_initial(&transient->network, roles[j],
                                         high[j] ? bench->corner->vdd_volts : 0);
                    spot_transient_probe(transient, roles[j], false);
                }
            }
        }
    }
}

/* One window for each run of cycles between holds. */
static void add_instants(const Drive *drive, SpotTransient *transient) {
    const SpotTicks *starts = drive->timeline.starts;
    SpotTicks from = 0;
    transient->sense_seconds = spot_alloc(drive->count, sizeof(double));
    for (size_t i = 0; i < drive->count; i++) {
        bool is_last = i + 1 == drive->count;
        if (is_last || drive->cycles[i].hold_seconds > 0) {
            SpotTicks to = is_last ? drive->timeline.final : starts[i] + drive->period;
            SPOT_PUSH(transient->analysis.windows, transient->analysis.window_count,
                      (SpotWindow){spot_ticks_seconds(from), spot_ticks_seconds(to)});
            from = is_last ? 0 : starts[i + 1] - drive->set_up;
        }
        transient->sense_seconds[i] = is_last ? 0 : spot_ticks_seconds(starts[i + 1]);
    }
}

SpotTransient spot_clocked_transient(const SpotBench *bench, const SpotStimulus *start,
                                     const SpotPinCycle *cycles, size_t count) {
    assert(count > 0 && bench->macro->name);
    const SpotNetwork *memory = &bench->corner->cell;
    Drive drive = {
        .bench = bench, .cycles = spot_alloc(count + 1, sizeof *cycles), .count = count + 1};
    for (size_t i = 0; i <= count; i++) {
        drive.cycles[i] = i < count ? cycles[i] : spot_pin_cycle_idle(bench->macro, &cycles[i - 1]);
    }
    plan_times(&drive, start);
    SpotStimulus all = *start;
    all.cells = (1U << SPOT_BENCH_CELLS) - 1;
    SpotTransient transient = spot_generic_transient_new(bench, &all, &drive.timeline);
    transient.analysis.is_logic = true;
    transient.analysis.charge_coulombs *= CHARGE_SCALE;
    SpotNetwork *network = &transient.network;
    network->node_count = 0;
    for (size_t i = 0; i < memory->node_count; i++) {
        SPOT_PUSH(network->nodes, network->node_count, memory->nodes[i]);
    }
    spot_network_source(network, SPOT_NODE(SUPPLY), bench->corner->vdd_volts);
    for (size_t i = 0; i < memory->node_count; i++) {
        if (spot_node_is_input(memory->nodes[i])) {
            add_input(&drive, memory->nodes[i], network);
        }
    }
    spot_generic_add_cells(bench, &all, &drive.timeline, &transient);
    add_periphery(bench, network);
    add_lines(bench, &transient);
    add_instants(&drive, &transient);
    free(drive.timeline.starts);
    free(drive.cycles);
    return transient;
}
