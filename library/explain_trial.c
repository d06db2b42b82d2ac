/* One simulated experiment as sentences, as a plot and as a table. */
#include "library/explain.h"

#include "fp_db/behaviour/lines.h"
#include "report/draw/nets.h"
#include "report/draw/plot.h"

#include <math.h>
#include <stdlib.h>

static const char *const value_words[] = {"0", "1", "?"};

typedef struct {
    const SpotTrial *trial;
    SpotSensing sensing;
    SpotOutcome expected;
    SpotReading readings[2]; /* without and with the defect */
    SpotText *text;
} Telling;

static void add_start(const SpotExperiment *experiment, SpotText *text) {
    const char *separator = "  At the start ";
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        if (spot_bit(experiment->cells, cell)) {
            spot_text_printf(text, "%sC%zu holds %d", separator, cell + 1,
                             spot_bit(experiment->states, cell));
            separator = ", ";
        }
    }
    if (experiment->floating != SPOT_FLOAT_NONE) {
        spot_text_printf(text, ", and the node behind the open is %s",
                         spot_float_name((SpotFloat)experiment->floating));
    }
    spot_text_add(text, ".\n");
}

static void add_cycle(const SpotActions *actions, SpotText *text) {
    const char *separator = "";
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        SpotAction action = actions->port[k];
        if (!action.active && !action.selects) {
            continue;
        }
        spot_text_printf(text, "%sport %c ", separator, spot_port_letter(k));
        if (action.drives) {
            spot_text_printf(text, "writes %d to C%zu", action.data,
                             1 + spot_cell_at(action.row, action.column));
        } else if (action.selects) {
            spot_text_printf(
                text, action.active ? "reads C%zu" : "accesses another cell in the column of C%zu",
                1 + spot_cell_at(action.row, action.column));
        } else {
            spot_text_printf(text, "accesses the row of C%d", 1 + action.row);
        }
        separator = " while ";
    }
    spot_text_add(text, separator[0] ? ".\n" : "nothing is accessed.\n");
}

static void add_volts(const Telling *telling, SpotNodeRole node, double seconds) {
    const SpotWaves *waves = &telling->trial->waves[1];
    double volts = spot_waves_volts(waves, node, seconds);
    spot_text_printf(telling->text, "%s is at %.3f V",
                     spot_node_label(telling->sensing.ports, node, true).text,
                     fabs(volts) < 5e-4 ? 0 : volts);
}

static void add_comparison(const Telling *telling, uint8_t value, uint8_t expected) {
    if (value == expected) {
        spot_text_add(telling->text, ", as it should.\n");
    } else {
        spot_text_printf(telling->text, " instead of %s.\n", value_words[expected]);
    }
}

static void add_signal(const Telling *telling, double good_volts, double volts, double margin) {
    spot_text_printf(
        telling->text,
        ".\n    The signal is %s%s (%s%s without the defect); one within ±%s counts as ?.\n",
        volts < 0 ? "-" : "+", spot_number_pretty(fabs(volts), "V").text,
        good_volts < 0 ? "-" : "+", spot_number_pretty(fabs(good_volts), "V").text,
        spot_number_pretty(margin, "V").text);
}

static void add_read(const Telling *telling, size_t port, size_t column) {
    const SpotExperiment *experiment = &telling->trial->experiment;
    double seconds = telling->trial->waves[1].sense_seconds;
    uint8_t value = telling->readings[1].outcome.reads[port][column];
    size_t row = experiment->cycles[experiment->depth - 1].port[port].row;
    spot_text_printf(telling->text, "  Port %c reads C%zu as %s", spot_port_letter(port),
                     1 + spot_cell_at(row, column), value_words[value]);
    add_comparison(telling, value, telling->expected.reads[port][column]);
    spot_text_printf(telling->text, "    At %s ", spot_number_pretty(seconds, "s").text);
    add_volts(telling, spot_port_bit_line(telling->sensing.ports, port, column, 0), seconds);
    if (telling->sensing.ports->port[port].bit_line_count == 2) {
        spot_text_add(telling->text, " and ");
        add_volts(telling, spot_port_bit_line(telling->sensing.ports, port, column, 1), seconds);
    } else {
        spot_text_add(telling->text, ", against half the supply");
    }
    for (int inverted = 0; inverted < 2; inverted++) {
        SpotNodeRole pin = spot_node_read(port, column, inverted);
        if (spot_waves_signal(&telling->trial->waves[1], pin)) {
            spot_text_add(telling->text, "; the data pin ");
            add_volts(telling, pin, seconds);
            spot_text_add(telling->text, ", against half the supply");
        }
    }
    add_signal(telling, telling->readings[0].read_volts[port][column],
               telling->readings[1].read_volts[port][column], telling->sensing.sense_margin_volts);
}

static void add_state(const Telling *telling, size_t cell) {
    double seconds = telling->trial->waves[1].final_seconds;
    uint8_t value = telling->readings[1].outcome.final[cell];
    spot_text_printf(telling->text, "  C%zu ends at %s", cell + 1, value_words[value]);
    add_comparison(telling, value, telling->expected.final[cell]);
    spot_text_printf(telling->text, "    At %s ", spot_number_pretty(seconds, "s").text);
    add_volts(telling, spot_node_storage(cell, false), seconds);
    spot_text_add(telling->text, " and ");
    add_volts(telling, spot_node_storage(cell, true), seconds);
    add_signal(telling, telling->readings[0].state_volts[cell],
               telling->readings[1].state_volts[cell], telling->sensing.state_margin_volts);
}

void spot_trial_describe(const SpotQuestion *question, const SpotTrial *trial, SpotText *text) {
    const SpotCatalog *catalog = question->catalog;
    const SpotExperiment *experiment = &trial->experiment;
    Telling telling = {
        .trial = trial,
        .sensing = spot_sensing_new(&catalog->ports, &catalog->params,
                                    catalog->corners[question->response->corner].vdd_volts),
        .expected = spot_experiment_expected(&catalog->ports, experiment),
        .text = text,
    };
    for (size_t side = 0; side < 2; side++) {
        telling.readings[side] =
            spot_reading_take(&telling.sensing, experiment, &trial->waves[side]);
    }
    add_start(experiment, text);
    for (size_t i = 0; i < experiment->depth; i++) {
        spot_text_add(text, i == 0 ? "  For one cycle " : "  In the next cycle ");
        add_cycle(&experiment->cycles[i], text);
    }
    if (experiment->sequel == SPOT_SEQUEL_BURST) {
        spot_text_printf(text, "  That cycle is repeated until it fails, %d times at most.\n",
                         SPOT_BURST_CYCLES);
    }
    if (experiment->depth == 0 || experiment->sequel == SPOT_SEQUEL_HOLD) {
        spot_text_printf(text, "  Then nothing is accessed for %s.\n",
                         spot_number_pretty(catalog->params.value[SPOT_HOLD_SECONDS], "s").text);
    }
    for (size_t i = 0; i < 2 * catalog->ports.count; i++) {
        if (telling.expected.reads[i / 2][i % 2] != SPOT_NONE) {
            add_read(&telling, i / 2, i % 2);
        }
    }
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        if (telling.expected.final[cell] != SPOT_NONE) {
            add_state(&telling, cell);
        }
    }
}

void spot_trial_svg(const SpotQuestion *question, const SpotTrial *trial, SpotText *svg) {
    const SpotCatalog *catalog = question->catalog;
    SPOT_AUTO_FREE char *title =
        spot_format("With %s at %s", catalog->defects[question->response->defect].name,
                    spot_number_pretty(question->ohms, "Ω").text);
    SpotPlot plot = {&catalog->ports,
                     catalog->corners[question->response->corner].vdd_volts,
                     {&trial->waves[0], &trial->waves[1]},
                     title,
                     true};
    spot_draw_waves(&plot, svg);
}

static void add_csv_row(const SpotTrial *trial, double seconds, SpotText *csv) {
    spot_text_printf(csv, "%.15g", seconds);
    for (size_t side = 2; side-- > 0;) {
        const SpotWaves *waves = &trial->waves[side];
        for (size_t s = 0; s < waves->signal_count; s++) {
            spot_text_printf(csv, ",%.6f",
                             spot_waves_at(waves, waves->volts + s * waves->point_count, seconds));
        }
    }
    spot_text_add(csv, "\n");
}

/* The two runs have time steps of their own, and each gets its rows. */
void spot_trial_csv(const SpotTrial *trial, SpotText *csv) {
    const SpotWaves *waves = trial->waves;
    spot_text_add(csv, "seconds");
    for (size_t side = 2; side-- > 0;) {
        for (size_t s = 0; s < waves[side].signal_count; s++) {
            spot_text_printf(csv, ",%s%s", side ? "" : "good_",
                             spot_node_name(waves[side].roles[s]).text);
        }
    }
    spot_text_add(csv, "\n");
    size_t next[2] = {0, 0};
    double last = -1;
    while (next[0] < waves[0].point_count || next[1] < waves[1].point_count) {
        size_t side = next[0] == waves[0].point_count ||
                      (next[1] < waves[1].point_count &&
                       waves[1].seconds[next[1]] < waves[0].seconds[next[0]]);
        double seconds = waves[side].seconds[next[side]++];
        if (seconds > last + 1e-16) {
            add_csv_row(trial, seconds, csv);
            last = seconds;
        }
    }
}
