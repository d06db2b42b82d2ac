#include "fp_db/behaviour/plan.h"

#include "fp_db/behaviour/history.h"

#include <stdlib.h>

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

/* Sorted, with repeats. */
static SpotExperiment *list_views(const SpotPorts *ports, const SpotFootprint *footprint,
                                  size_t depth, size_t *count) {
    size_t sequence_count = 0;
    SPOT_AUTO_FREE SpotSequence *sequences =
        spot_sequences_list(ports, footprint->named_ports, depth, &sequence_count);
    SpotExperiment *views = spot_alloc(2 * sequence_count, sizeof *views);
    *count = 0;
    for (size_t i = 0; i < 2 * sequence_count; i++) {
        const SpotSequence *sequence = &sequences[i / 2];
        SpotView view;
        if (spot_view_find(ports, footprint, &spot_bench_location, sequence->cycles,
                           sequence->depth, i % 2, &view) == SPOT_VIEW_FOUND) {
            views[(*count)++] = view.experiment;
        }
    }
    qsort(views, *count, sizeof *views, spot_experiment_compare);
    return views;
}

SpotExperiment *spot_experiments_list(const SpotPorts *ports, const SpotFootprint *footprint,
                                      size_t depth, size_t *count) {
    size_t view_count = 0;
    SPOT_AUTO_FREE SpotExperiment *views = list_views(ports, footprint, depth, &view_count);
    SpotExperiment *experiments = NULL;
    *count = 0;
    for (size_t i = 0; i < view_count; i++) {
        if (i > 0 && spot_experiment_compare(&views[i - 1], &views[i]) == 0) {
            continue;
        }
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
    if (*count > 0) {
        qsort(experiments, *count, sizeof *experiments, spot_experiment_compare);
    }
    return experiments;
}
