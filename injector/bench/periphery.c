/* Drivers are conductances that a 0-to-1 control voltage turns on, so they suit any supply and need
 * none of the kit's transistors. */
#include "injector/bench/periphery.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The share of a bit line's capacitance that an open leaves with the sense amplifier or the write
 * driver. */
#define END_SHARE 0.1

typedef struct {
    const SpotBench *bench;
    const SpotStimulus *stimulus;
    const SpotTimeline *timeline;
    const double *figure;
    double vdd;
    bool *during; /* per cycle: scratch for one source */
    SpotText *deck;
    SpotTransient *transient;
} Writer;

static bool is_cut(const Writer *writer, SpotCut cut, const char *line) {
    const SpotFixture *fixture = writer->bench->fixture;
    return fixture->cut == cut && strcmp(fixture->nodes[0], line) == 0;
}

static size_t absent_cells(const Writer *writer, size_t first, size_t second) {
    uint8_t cells = writer->stimulus->cells;
    return (size_t)!spot_bit(cells, first) + (size_t)!spot_bit(cells, second);
}

static bool ever(const Writer *writer) {
    return memchr(writer->during, true, writer->stimulus->cycle_count) != NULL;
}

/* Adds source vNODE on NODE, following `during`. */
static void add_source(const Writer *writer, const char *node, double off, double on, bool late) {
    spot_text_printf(writer->deck, "v%s %s 0 ", node, node);
    spot_timeline_add_source(writer->timeline, writer->during, writer->stimulus->cycle_count, off,
                             on, late, writer->deck);
}

static void add_probe(const Writer *writer, SpotNodeName name) {
    SPOT_PUSH(writer->transient->probes, writer->transient->probe_count, name);
}

static void add_word_line(const Writer *writer, size_t port, size_t row, size_t line) {
    SpotNodeName name = spot_node_word_line(port, row, line);
    bool active_low = writer->bench->ports->port[port].active_low[line];
    for (size_t i = 0; i < writer->stimulus->cycle_count; i++) {
        SpotAction action = writer->stimulus->cycles[i].actions.port[port];
        writer->during[i] = action.active && action.row == row;
    }
    char *driver = ever(writer) ? spot_format("%s_in", name.text) : NULL;
    if (driver) {
        add_source(writer, driver, active_low ? writer->vdd : 0, active_low ? 0 : writer->vdd,
                   false);
    }
    const char *rest = active_low ? "vdd" : "0";
    spot_text_printf(writer->deck, "r%s %s %s %g\n", name.text, driver ? driver : rest, name.text,
                     writer->figure[SPOT_WORD_DRIVER_OHMS]);
    double pins = (double)absent_cells(writer, row, row + 2);
    spot_text_printf(writer->deck, "c%s %s 0 %g\n", name.text,
                     is_cut(writer, SPOT_CUT_WORD_DRIVER, name.text) ? SPOT_NODE_CUT : name.text,
                     writer->figure[SPOT_WORD_LINE_FARADS] *
                         (1 + pins / (SPOT_LINE_TO_PIN_RATIO * SPOT_ROW_WIDTH)));
    if (driver || spot_bit(writer->bench->footprint.word_ports[row], port)) {
        add_probe(writer, name);
    }
    free(driver);
}

/* Marks the cycles in which a port drives `data` into a column. */
static bool mark_writes(const Writer *writer, size_t port, size_t column, bool data) {
    uint8_t states = writer->stimulus->states;
    for (size_t i = 0; i < writer->stimulus->cycle_count; i++) {
        const SpotActions *actions = &writer->stimulus->cycles[i].actions;
        SpotAction action = actions->port[port];
        if (action.drives && action.column == column) {
            writer->during[i] = action.data == data;
        } else {
            writer->during[i] = action.active && writer->bench->ports->port[port].writes_row &&
                                spot_bit(states, action.row + 2 * column) == data;
        }
        states = spot_actions_apply(actions, states);
    }
    return ever(writer);
}

/* A conductance from `node` to `rail` volts, which is on while `control` is 1. */
static void add_switch(const Writer *writer, const char *node, double rail, const char *control,
                       SpotFigure ohms) {
    spot_text_printf(writer->deck, "b%s_%s 0 %s i=(%g-v(%s))*v(%s)*%.9g\n", control, node, node,
                     rail, node, control, 1 / writer->figure[ohms]);
}

static void add_write_drivers(const Writer *writer, size_t port, size_t column, bool data) {
    if (!mark_writes(writer, port, column, data)) {
        return;
    }
    const SpotPortInfo *info = &writer->bench->ports->port[port];
    char *control = spot_format("w%d_%c%zu", data, spot_port_letter(port), column + 1);
    add_source(writer, control, 0, 1, true);
    for (size_t line = 0; line < info->bit_line_count; line++) {
        SpotNodeName name = spot_node_bit_line(port, column, line);
        bool on_cut = is_cut(writer, SPOT_CUT_WRITE_SIDE, name.text) ||
                      is_cut(writer, SPOT_CUT_READ_SIDE, name.text);
        add_switch(writer, on_cut ? SPOT_NODE_CUT : name.text,
                   data != info->inverted[line] ? writer->vdd : 0, control, SPOT_WRITE_DRIVER_OHMS);
    }
    free(control);
}

static void add_line_capacitance(const Writer *writer, const char *name, size_t column) {
    double pins = (double)absent_cells(writer, 2 * column, 2 * column + 1);
    double farads = writer->figure[SPOT_BIT_LINE_FARADS] *
                    (1 + pins / (SPOT_LINE_TO_PIN_RATIO * writer->figure[SPOT_COLUMN_HEIGHT]));
    double cut_share = is_cut(writer, SPOT_CUT_WRITE_SIDE, name) ? END_SHARE : 0;
    if (is_cut(writer, SPOT_CUT_READ_SIDE, name)) {
        cut_share = 1 - END_SHARE;
    }
    spot_text_printf(writer->deck, "c%s %s 0 %g\n", name, name, farads * (1 - cut_share));
    if (cut_share > 0) {
        spot_text_printf(writer->deck, "c%s_cut " SPOT_NODE_CUT " 0 %g\n", name,
                         farads * cut_share);
    }
}

/* `precharge` names the control, or is NULL for a port that stays precharged. */
static void add_bit_line(const Writer *writer, size_t port, size_t column, size_t line,
                         const char *precharge) {
    SpotNodeName name = spot_node_bit_line(port, column, line);
    bool low = writer->bench->ports->port[port].precharge_low;
    add_line_capacitance(writer, name.text, column);
    if (precharge) {
        add_switch(writer, name.text, low ? 0 : writer->vdd, precharge, SPOT_PRECHARGE_OHMS);
    } else {
        spot_text_printf(writer->deck, "rpc_%s %s %s %g\n", name.text, name.text, low ? "0" : "vdd",
                         writer->figure[SPOT_PRECHARGE_OHMS]);
    }
    if (isfinite(writer->figure[SPOT_LOAD_OHMS])) {
        spot_text_printf(writer->deck, "rload_%s %s %s %g\n", name.text, name.text,
                         low ? "0" : "vdd", writer->figure[SPOT_LOAD_OHMS]);
    }
    if (precharge || spot_bit(writer->bench->footprint.bit_ports[column], port)) {
        add_probe(writer, name);
    }
}

static void add_port(const Writer *writer, size_t port) {
    const SpotPortInfo *info = &writer->bench->ports->port[port];
    const SpotFootprint *footprint = &writer->bench->footprint;
    spot_text_printf(writer->deck, "* Port %c\n", spot_port_letter(port));
    for (size_t row = 0; row < 2; row++) {
        bool used = absent_cells(writer, row, row + 2) < 2 || footprint->word_ports[row];
        for (size_t line = 0; used && line < info->word_line_count; line++) {
            add_word_line(writer, port, row, line);
        }
    }
    for (size_t i = 0; i < writer->stimulus->cycle_count; i++) {
        writer->during[i] = writer->stimulus->cycles[i].actions.port[port].active;
    }
    char *precharge = ever(writer) ? spot_format("pc_%c", spot_port_letter(port)) : NULL;
    if (precharge) {
        add_source(writer, precharge, 1, 0, true);
    }
    for (size_t column = 0; column < 2; column++) {
        if (absent_cells(writer, 2 * column, 2 * column + 1) < 2 || footprint->bit_ports[column]) {
            for (size_t line = 0; line < info->bit_line_count; line++) {
                add_bit_line(writer, port, column, line, precharge);
            }
            add_write_drivers(writer, port, column, false);
            add_write_drivers(writer, port, column, true);
        }
    }
    free(precharge);
}

void spot_periphery_add(const SpotBench *bench, const SpotStimulus *stimulus,
                        const SpotTimeline *timeline, SpotText *deck, SpotTransient *transient) {
    Writer writer = {bench,
                     stimulus,
                     timeline,
                     bench->figures->value,
                     bench->corner->vdd_volts,
                     spot_alloc(stimulus->cycle_count, sizeof(bool)),
                     deck,
                     transient};
    for (size_t port = 0; port < bench->ports->count; port++) {
        add_port(&writer, port);
    }
    free(writer.during);
}
