/* Drivers are conductances that a 0-to-1 control voltage turns on, so they suit any supply and need
 * none of the kit's transistors. */
#include "injector/bench/periphery.h"

#include "fp_db/behaviour/lines.h"
#include "injector/bench/generic.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The fraction of a bit line's capacitance that an open leaves with the sense amplifier or the
 * write driver. */
#define END_FRACTION 0.1

typedef struct {
    const SpotBench *bench;
    const SpotStimulus *stimulus;
    const SpotTimeline *timeline;
    const double *param;
    double vdd;
    SpotNodeRole supply;
    const double *assist_volts;
    bool *during; /* per cycle: scratch for one source */
    SpotTransient *transient;
    SpotNetwork *network;
} Builder;

static bool is_cut(const Builder *builder, SpotCut cut, SpotNodeRole line) {
    const SpotInjectedDefect *injection = builder->bench->injection;
    return injection->cut == cut && spot_node_equal(injection->ends[0], line);
}

/* How many of these cells are not simulated. */
static int absent(const Builder *builder, uint8_t cells) {
    return __builtin_popcount(cells & ~(unsigned)builder->stimulus->cells);
}

/* Adds a source that is `on` in the cycles that `during` marks, unless it marks none. It returns to
 * `off` when the pulse ends, or one edge later if `late`. */
static bool add_source(const Builder *builder, SpotNodeRole node, double off, double on,
                       bool late) {
    const SpotTimeline *timeline = builder->timeline;
    if (!memchr(builder->during, true, builder->stimulus->cycle_count)) {
        return false;
    }
    spot_network_source(builder->network, node, off);
    for (size_t i = 0; i < builder->stimulus->cycle_count; i++) {
        SpotTicks start = timeline->starts[i];
        SpotTicks end = start + timeline->pulse + (late ? timeline->edge : 0);
        if (builder->during[i]) {
            spot_network_ramp(builder->network, start, off);
            spot_network_ramp(builder->network, start + timeline->edge, on);
            spot_network_ramp(builder->network, end, on);
            spot_network_ramp(builder->network, end + timeline->edge, off);
        }
    }
    return true;
}

static void add_capacitor(const Builder *builder, SpotNodeRole node, double farads) {
    spot_network_passive(builder->network, SPOT_PART_CAPACITOR, node, SPOT_NODE(GROUND), farads);
}

/* Marks the cycles in which one of its ports raises a word or column line. */
static void mark_raises(const Builder *builder, SpotNodeRole line) {
    uint8_t ports = spot_line_ports(builder->bench->ports, line);
    for (size_t i = 0; i < builder->stimulus->cycle_count; i++) {
        builder->during[i] = false;
        for (size_t k = 0; ports >> k; k++) {
            SpotAction action = builder->stimulus->cycles[i].actions.port[k];
            bool raises = line.kind == SPOT_NODE_WORD_LINE
                              ? action.active && action.row == line.place
                              : (action.drives || action.selects) && action.column == line.place;
            builder->during[i] |= raises && spot_bit(ports, k);
        }
    }
}

/* Whether the line is on a gate, and is not just the foot of a read stack. */
static bool is_on_gate(const SpotNetwork *cell, SpotNodeRole line) {
    bool found = false;
    for (size_t i = 0; i < cell->device_count; i++) {
        const SpotNetworkDevice *device = &cell->devices[i];
        for (size_t k = 0; device->transistor && k < device->pin_count; k++) {
            found |= device->pins[k].contact == 2 &&
                     spot_node_equal(cell->nodes[device->pins[k].node], spot_node_of_cell(line, 0));
        }
    }
    return found;
}

/* A column line is as heavy as a bit line, and its driver makes it as fast as a word line. */
static void add_select_line(const Builder *builder, SpotNodeRole node) {
    const SpotBench *bench = builder->bench;
    const double *param = builder->param;
    bool is_word = node.kind == SPOT_NODE_WORD_LINE;
    SpotNodeRole input = node;
    input.kind = is_word ? SPOT_NODE_WORD_INPUT : SPOT_NODE_COLUMN_INPUT;
    bool active_low = spot_line_is_inverted(bench->ports, node);
    double off = active_low ? builder->vdd : 0;
    double boost = builder->assist_volts[SPOT_ASSIST_WORD_LINE];
    double swing =
        builder->vdd + (boost != 0 && is_on_gate(&bench->corner->cell, node) ? boost : 0);
    mark_raises(builder, node);
    bool driven = add_source(builder, input, off, active_low ? off - swing : swing, false);
    double farads = param[is_word ? SPOT_WORD_LINE_FARADS : SPOT_BIT_LINE_FARADS];
    SpotNodeRole rest = active_low ? builder->supply : SPOT_NODE(GROUND);
    spot_network_passive(builder->network, SPOT_PART_RESISTOR, driven ? input : rest, node,
                         param[SPOT_WORD_DRIVER_OHMS] * (param[SPOT_WORD_LINE_FARADS] / farads));
    double pins = absent(builder, (is_word ? spot_cells_of_row : spot_cells_of_column)(node.place));
    double cells = is_word ? SPOT_ROW_WIDTH : param[SPOT_COLUMN_HEIGHT];
    add_capacitor(builder, is_cut(builder, SPOT_CUT_WORD_DRIVER, node) ? SPOT_NODE(CUT) : node,
                  farads * (1 + pins / (SPOT_LINE_TO_PIN_RATIO * cells)));
    const uint8_t *touched = is_word ? bench->footprint.word_ports : bench->footprint.bit_ports;
    if (driven || spot_bit(touched[node.place], node.port)) {
        spot_transient_probe(builder->transient, node, false);
    }
}

/* Marks the cycles in which a port drives `data` into a column. */
static void mark_writes(const Builder *builder, size_t port, size_t column, bool data) {
    uint8_t states = builder->stimulus->states;
    for (size_t i = 0; i < builder->stimulus->cycle_count; i++) {
        const SpotActions *actions = &builder->stimulus->cycles[i].actions;
        SpotAction action = actions->port[port];
        if (action.drives && action.column == column) {
            builder->during[i] = action.data == data;
        } else {
            builder->during[i] = action.active && builder->bench->ports->port[port].writes_row &&
                                 spot_bit(states, spot_cell_at(action.row, column)) == data;
        }
        states = spot_actions_apply(actions, states);
    }
}

static void add_write_drivers(const Builder *builder, size_t port, size_t column, bool data) {
    const SpotPortInfo *info = &builder->bench->ports->port[port];
    SpotNodeRole control = {SPOT_NODE_WRITE, (uint8_t)column, (uint8_t)port, data, 0};
    mark_writes(builder, port, column, data);
    bool writes = add_source(builder, control, 0, 1, true);
    for (size_t line = 0; writes && line < info->bit_line_count; line++) {
        SpotNodeRole node = spot_port_bit_line(builder->bench->ports, port, column, line);
        bool on_cut =
            is_cut(builder, SPOT_CUT_WRITE_SIDE, node) || is_cut(builder, SPOT_CUT_READ_SIDE, node);
        spot_network_switch(builder->network, on_cut ? SPOT_NODE(CUT) : node,
                            data != info->inverted[line]
                                ? builder->vdd
                                : builder->assist_volts[SPOT_ASSIST_BIT_LINE],
                            control, builder->param[SPOT_WRITE_DRIVER_OHMS]);
    }
}

static void add_line_capacitance(const Builder *builder, SpotNodeRole node) {
    double pins = absent(builder, spot_cells_of_column(node.place));
    double farads = builder->param[SPOT_BIT_LINE_FARADS] *
                    (1 + pins / (SPOT_LINE_TO_PIN_RATIO * builder->param[SPOT_COLUMN_HEIGHT]));
    double behind = is_cut(builder, SPOT_CUT_WRITE_SIDE, node)  ? END_FRACTION
                    : is_cut(builder, SPOT_CUT_READ_SIDE, node) ? 1 - END_FRACTION
                                                                : 0;
    add_capacitor(builder, node, farads * (1 - behind));
    if (behind > 0) {
        add_capacitor(builder, SPOT_NODE(CUT), farads * behind);
    }
}

/* `precharge` is the control, or NULL for a port that stays precharged. */
static void add_bit_line(const Builder *builder, SpotNodeRole node, const SpotNodeRole *precharge) {
    bool low = builder->bench->ports->port[node.port].precharge_low;
    SpotNodeRole rail = low ? SPOT_NODE(GROUND) : builder->supply;
    double ohms = builder->param[SPOT_PRECHARGE_OHMS];
    add_line_capacitance(builder, node);
    if (precharge) {
        spot_network_switch(builder->network, node, low ? 0 : builder->vdd, *precharge, ohms);
    } else {
        spot_network_passive(builder->network, SPOT_PART_RESISTOR, node, rail, ohms);
    }
    if (isfinite(builder->param[SPOT_LOAD_OHMS])) {
        spot_network_passive(builder->network, SPOT_PART_RESISTOR, node, rail,
                             builder->param[SPOT_LOAD_OHMS]);
    }
    if (precharge || spot_bit(builder->bench->footprint.bit_ports[node.place], node.port)) {
        spot_transient_probe(builder->transient, node, false);
    }
}

/* Adds the lines that no earlier port has. Rivals stop precharging together. */
static void add_port(const Builder *builder, size_t port) {
    const SpotPortInfo *info = &builder->bench->ports->port[port];
    const SpotFootprint *footprint = &builder->bench->footprint;
    uint8_t cells = builder->stimulus->cells;
    for (size_t row = 0; row < 2; row++) {
        bool used = (cells & spot_cells_of_row(row)) || footprint->word_ports[row];
        for (size_t line = 0; used && line < info->word_line_count; line++) {
            if (!info->shared_word_lines[line]) {
                add_select_line(builder, spot_node_word_line(port, row, line));
            }
        }
    }
    for (size_t i = 0; i < builder->stimulus->cycle_count; i++) {
        const SpotAction *actions = builder->stimulus->cycles[i].actions.port;
        builder->during[i] = actions[port].active;
        for (size_t k = 0; info->rivals >> k; k++) {
            builder->during[i] |= spot_bit(info->rivals, k) && actions[k].active;
        }
    }
    SpotNodeRole precharge = {.kind = SPOT_NODE_PRECHARGE, .port = (uint8_t)port};
    bool has_own = !info->shared_bit_lines[0] || !info->shared_bit_lines[info->bit_line_count - 1];
    bool active = has_own && add_source(builder, precharge, 1, 0, true);
    for (size_t column = 0; column < 2; column++) {
        if (!(cells & spot_cells_of_column(column)) && !footprint->bit_ports[column]) {
            continue;
        }
        for (size_t line = 0; line < info->bit_line_count; line++) {
            if (!info->shared_bit_lines[line]) {
                add_bit_line(builder, spot_node_bit_line(port, column, line),
                             active ? &precharge : NULL);
            }
        }
        if (info->has_column_line && !info->shared_column_line) {
            add_select_line(builder, spot_node_column_line(port, column));
        }
        add_write_drivers(builder, port, column, false);
        add_write_drivers(builder, port, column, true);
    }
}

void spot_periphery_add(const SpotBench *bench, const SpotStimulus *stimulus,
                        const SpotTimeline *timeline, SpotTransient *transient) {
    Builder builder = {.bench = bench,
                       .stimulus = stimulus,
                       .timeline = timeline,
                       .param = bench->params->value,
                       .vdd = bench->corner->vdd_volts,
                       .supply = SPOT_NODE(SUPPLY),
                       .assist_volts = bench->corner->assist.offset_volts,
                       .during = spot_alloc(stimulus->cycle_count, sizeof(bool)),
                       .transient = transient,
                       .network = &transient->network};
    if (builder.assist_volts[SPOT_ASSIST_ARRAY_SUPPLY] != 0) {
        builder.supply.line = 1;
        spot_network_source(builder.network, builder.supply, builder.vdd);
    }
    for (size_t port = 0; port < bench->ports->count; port++) {
        add_port(&builder, port);
    }
    free(builder.during);
}
