#include "fp_db/behaviour/plan.h"

#include "fp_db/behaviour/history.h"

#include <stdlib.h>

enum { SHIFTS = 4 };

const SpotLocation spot_bench_location = {{0, 1}, {0, 1}};

SpotSequence *spot_sequences_list(const SpotPorts *ports, uint8_t named_ports, size_t depth,
                                  size_t *count) {
    size_t cycle_count = 0;
    SPOT_AUTO_FREE SpotBusCycle *cycles = spot_bus_cycles_list(ports, named_ports, &cycle_count);
    SpotSequence *sequences = NULL;
    *count = 0;
    SPOT_PUSH(sequences, *count, (SpotSequence){0});
    for (size_t i = 0; i < cycle_count; i++) {
        SPOT_PUSH(sequences, *count, (SpotSequence){1, {cycles[i]}});
        size_t port = depth == 2 ? spot_bus_cycle_only_port(&cycles[i]) : SPOT_NO_PORT;
        for (int op = SPOT_PORT_READS; port != SPOT_NO_PORT && op <= SPOT_PORT_WRITES_1; op++) {
            SpotSequence pair = {2, {cycles[i], cycles[i]}};
            pair.cycles[1].port[port].op = (SpotPortOp)op;
            if (spot_bus_cycle_is_legal(ports, &pair.cycles[1])) {
                SPOT_PUSH(sequences, *count, pair);
            }
        }
    }
    return sequences;
}

/* How many of `shifts` the bench's rows, or its columns, need. Where a view takes both, none is
 * left for an access that passes it by. That matters for a port with a column line, and along the
 * row for one that cannot read, since only a read opens a row and drives nothing. */
static size_t shift_count(const SpotPorts *ports, const SpotFootprint *footprint, bool of_columns) {
    int columns = spot_footprint_has_column(footprint, 0) +
                  spot_footprint_has_column(footprint, 1) + spot_footprint_has_word_line(footprint);
    bool matters = false;
    for (size_t k = 0; k < ports->count; k++) {
        matters |= ports->port[k].has_column_line || (of_columns && !ports->port[k].can_read);
    }
    return matters && (!of_columns || columns >= 2) ? SHIFTS : 1;
}

/* Sorted, with repeats. */
static SpotExperiment *list_views(const SpotPorts *ports, const SpotFootprint *footprint,
                                  size_t depth, size_t *count) {
    static const size_t shifts[SHIFTS][2] = {{0, 1}, {0, 2}, {2, 1}, {2, 3}};
    size_t sequence_count = 0;
    SPOT_AUTO_FREE SpotSequence *sequences =
        spot_sequences_list(ports, footprint->named_ports, depth, &sequence_count);
    size_t row_shifts = shift_count(ports, footprint, false);
    size_t locations = row_shifts * shift_count(ports, footprint, true);
    SpotExperiment *views = NULL;
    *count = 0;
    for (size_t i = 0; i < 2 * sequence_count * locations; i++) {
        const SpotSequence *sequence = &sequences[i / 2 / locations];
        const size_t *rows = shifts[i / 2 % locations % row_shifts];
        const size_t *columns = shifts[i / 2 % locations / row_shifts];
        SpotLocation location = {{rows[0], rows[1]}, {columns[0], columns[1]}};
        SpotView view;
        if (spot_view_find(ports, footprint, &location, sequence->cycles, sequence->depth,
                           columns[i % 2], &view) == SPOT_VIEW_FOUND) {
            SPOT_PUSH(views, *count, view.experiment);
        }
    }
    *count = spot_sort_unique(views, *count, sizeof *views, spot_experiment_compare);
    return views;
}

SpotExperiment *spot_experiments_list(const SpotPorts *ports, const SpotFootprint *footprint,
                                      size_t depth, size_t *count) {
    size_t view_count = 0;
    SPOT_AUTO_FREE SpotExperiment *views =
        list_views(ports, footprint, spot_footprint_depth(footprint, depth), &view_count);
    SpotExperiment *experiments = NULL;
    *count = 0;
    for (size_t i = 0; i < view_count; i++) {
        SpotExperiment experiment = views[i];
        for (size_t level = 0; level < spot_footprint_levels(footprint); level++) {
            experiment.floating = (uint8_t)(footprint->floats ? SPOT_FLOAT_LOW + level : 0);
            for (uint8_t states = 0; states <= experiment.cells; states++) {
                experiment.states = states;
                if (states & ~experiment.cells) {
                    continue;
                }
                SPOT_PUSH(experiments, *count, experiment);
                if (footprint->remembers && level == 0) {
                    spot_history_add(ports, footprint, &experiment, &experiments, count);
                }
            }
        }
    }
    spot_sort(experiments, *count, sizeof *experiments, spot_experiment_compare);
    return experiments;
}
