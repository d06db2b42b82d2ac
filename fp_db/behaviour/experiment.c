#include "fp_db/behaviour/experiment.h"

#include "base/memory.h"
#include "base/units.h"

#include <math.h>
#include <string.h>

#define FIRST_RUNG_SECONDS 1e-9

double spot_rung_seconds(unsigned rung) {
    return rung == 0 ? 0 : FIRST_RUNG_SECONDS * pow(10, (rung - 1.0) / SPOT_RUNGS_PER_DECADE);
}

uint8_t spot_rung_within(double seconds) {
    double steps = SPOT_RUNGS_PER_DECADE * log10(fmax(seconds / FIRST_RUNG_SECONDS, 0.1));
    return (uint8_t)fmin(fmax(floor(steps + 1e-6) + 1, 0), UINT8_MAX);
}

size_t spot_experiment_written_cell(const SpotExperiment *experiment) {
    for (size_t k = 0; experiment->depth > 0 && k < SPOT_MAX_PORTS; k++) {
        SpotAction action = experiment->cycles[experiment->depth - 1].port[k];
        if (action.drives) {
            return spot_cell_at(action.row, action.column);
        }
    }
    return SPOT_BENCH_CELLS;
}

int spot_experiment_compare(const void *left, const void *right) {
    return memcmp(left, right, sizeof(SpotExperiment));
}

bool spot_outcome_equal(const SpotOutcome *left, const SpotOutcome *right) {
    return memcmp(left, right, sizeof *left) == 0;
}

bool spot_outcome_same_values(const SpotOutcome *left, const SpotOutcome *right) {
    return memcmp(left, right, offsetof(SpotOutcome, silent)) == 0;
}

bool spot_outcome_same_effect(const SpotExperiment *experiment, const SpotOutcome *left,
                              const SpotOutcome *right) {
    bool counts = experiment->sequel == SPOT_SEQUEL_BURST;
    return spot_outcome_same_values(left, right) &&
           memcmp(left->silent, right->silent, sizeof left->silent) == 0 &&
           (!counts || (left->onset == right->onset && left->finish == right->finish));
}

SpotOutcome spot_outcome_blank(bool unresolved) {
    SpotOutcome outcome = {.unresolved = unresolved};
    memset(outcome.final, SPOT_NONE, sizeof outcome.final);
    memset(outcome.reads, SPOT_NONE, sizeof outcome.reads);
    return outcome;
}

static uint8_t written_cells(const SpotActions *actions, bool only_ones) {
    uint8_t cells = 0;
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        SpotAction action = actions->port[k];
        if (action.drives && (action.data || !only_ones)) {
            spot_bit_set(&cells, spot_cell_at(action.row, action.column));
        }
    }
    return cells;
}

uint8_t spot_actions_apply(const SpotActions *actions, uint8_t states) {
    return (uint8_t)((states & ~written_cells(actions, false)) | written_cells(actions, true));
}

static const SpotActions *last_cycle(const SpotExperiment *experiment) {
    return &experiment->cycles[experiment->depth > 0 ? experiment->depth - 1 : 0];
}

SpotOutcome spot_experiment_expected(const SpotPorts *ports, const SpotExperiment *experiment) {
    SpotOutcome outcome = spot_outcome_blank(false);
    uint8_t states = experiment->states;
    for (size_t i = 0; i < experiment->depth; i++) {
        states = spot_actions_apply(&experiment->cycles[i], states);
    }
    const SpotActions *actions = last_cycle(experiment);
    uint8_t unread =
        experiment->sequel == SPOT_SEQUEL_HOLD ? experiment->cells : written_cells(actions, false);
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        if (!spot_bit(experiment->observed, cell)) {
            continue;
        }
        outcome.final[cell] = spot_bit(states, cell);
        for (size_t k = 0; k < ports->count && !spot_bit(unread, cell); k++) {
            SpotAction action = actions->port[k];
            if (action.active && !action.drives && action.row == spot_cell_row(cell) &&
                ports->port[k].can_read &&
                (!ports->port[k].has_column_line ||
                 (action.selects && action.column == spot_cell_column(cell)))) {
                outcome.reads[k][spot_cell_column(cell)] = outcome.final[cell];
            }
        }
    }
    return outcome;
}

static void describe_cycle(const SpotActions *actions, SpotText *text) {
    const char *separator = "";
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        SpotAction action = actions->port[k];
        if (action.drives) {
            spot_text_printf(text, "%s%c writes %d to C%zu", separator, spot_port_letter(k),
                             action.data, 1 + spot_cell_at(action.row, action.column));
        } else if (action.active && action.selects) {
            spot_text_printf(text, "%s%c opens C%zu", separator, spot_port_letter(k),
                             1 + spot_cell_at(action.row, action.column));
        } else if (action.selects) {
            spot_text_printf(text, "%s%c selects the column of C%zu in another row", separator,
                             spot_port_letter(k), 1 + spot_cell_at(0, action.column));
        } else if (action.active) {
            spot_text_printf(text, "%s%c opens the row of C%d", separator, spot_port_letter(k),
                             1 + action.row);
        }
        separator = action.active || action.selects ? ", " : separator;
    }
    spot_text_add(text, separator[0] ? "" : "an idle cycle");
}

const char *spot_float_name(SpotFloat level) {
    static const char *const names[] = {"settled", "low", "high", "halfway"};
    assert(level < SPOT_COUNT(names));
    return names[level];
}

void spot_experiment_describe(const SpotExperiment *experiment, SpotText *text) {
    const char *separator = "";
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        if (spot_bit(experiment->cells, cell)) {
            spot_text_printf(text, "%sC%zu=%d", separator, cell + 1,
                             spot_bit(experiment->states, cell));
            separator = " ";
        }
    }
    spot_text_add(text, experiment->depth == 0 ? "; the retention hold" : "");
    for (size_t i = 0; i < experiment->depth; i++) {
        spot_text_add(text, i == 0 ? "; " : "; then ");
        describe_cycle(&experiment->cycles[i], text);
    }
    if (experiment->sequel == SPOT_SEQUEL_BURST) {
        spot_text_printf(text, ", %d times", SPOT_BURST_CYCLES);
    }
    spot_text_add(text, experiment->sequel == SPOT_SEQUEL_HOLD ? "; then the retention hold" : "");
    if (experiment->floating != SPOT_FLOAT_NONE) {
        spot_text_printf(text, "; floating node %s",
                         spot_float_name((SpotFloat)experiment->floating));
    }
}

static void describe_history(const SpotExperiment *experiment, const SpotOutcome *outcome,
                             SpotText *text) {
    if (experiment->sequel == SPOT_SEQUEL_BURST && outcome->onset > 0) {
        if (spot_experiment_written_cell(experiment) < SPOT_BENCH_CELLS) {
            spot_text_add(text, ", but not at the first attempt");
        } else {
            spot_text_printf(text, ", in cycle %d of %d",
                             outcome->finish > 0 ? outcome->finish : outcome->onset,
                             SPOT_BURST_CYCLES);
        }
    } else if (outcome->onset > 0) {
        spot_text_printf(text, "; a cell changes within %s",
                         spot_number_pretty(spot_rung_seconds(outcome->onset), "s").text);
    }
    if (outcome->ends != 0) {
        static const char *const places[SPOT_ANY_LEVEL + 1] = {
            [SPOT_AT_LOW] = "low",
            [SPOT_AT_HIGH] = "high",
            [SPOT_AT_LOW | SPOT_AT_MIDDLE] = "below halfway",
            [SPOT_AT_HIGH | SPOT_AT_MIDDLE] = "above halfway"};
        spot_text_printf(text, "; the node ends %s",
                         places[outcome->ends] ? places[outcome->ends] : "between the rails");
    }
    if (experiment->depth == 0 && outcome->finish > 0) {
        spot_text_printf(text, "; at rest within %s",
                         spot_number_pretty(spot_rung_seconds(outcome->finish), "s").text);
    } else if (experiment->sequel == SPOT_SEQUEL_NONE && outcome->finish > 0) {
        spot_text_add(text, "; the written cell settles only after the cycle");
    }
}

void spot_outcome_describe(const SpotExperiment *experiment, const SpotOutcome *outcome,
                           SpotText *text) {
    static const char symbols[] = "01?-";
    const char *separator = "";
    spot_text_add(text, outcome->unresolved ? "unresolved" : "");
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        if (outcome->final[cell] != SPOT_NONE) {
            spot_text_printf(text, "%sC%zu=%c", separator, cell + 1, symbols[outcome->final[cell]]);
            separator = " ";
        }
    }
    separator = "; ";
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        for (size_t column = 0; column < 2; column++) {
            if (outcome->reads[k][column] != SPOT_NONE) {
                spot_text_printf(text, "%s%c read %c from C%zu", separator, spot_port_letter(k),
                                 symbols[outcome->reads[k][column]],
                                 1 + spot_cell_at(last_cycle(experiment)->port[k].row, column));
                spot_text_add(text, spot_bit(outcome->silent[column], k) ? " (no signal)" : "");
                separator = ", ";
            }
        }
    }
    describe_history(experiment, outcome, text);
}
