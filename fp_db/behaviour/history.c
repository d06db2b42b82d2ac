#include "fp_db/behaviour/history.h"

#include "base/memory.h"

#include <math.h>

/* Bursts through more ports at once would multiply with the ports, and are left out. */
enum { MAX_BURST_PORTS = 2 };

double spot_long_hold_seconds(const SpotSimParams *params) {
    return fmax(1, params->value[SPOT_HOLD_SECONDS]);
}

bool spot_experiment_visits(const SpotFootprint *footprint, const SpotExperiment *experiment) {
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        SpotAction action = experiment->cycles[0].port[k];
        if (action.active && spot_footprint_has_row(footprint, action.row)) {
            return true;
        }
    }
    return false;
}

SpotExperiment spot_experiment_burst(const SpotExperiment *single) {
    assert(single->depth == 1);
    SpotExperiment burst = *single;
    burst.sequel = SPOT_SEQUEL_BURST;
    burst.floating = SPOT_FLOAT_NONE;
    return burst;
}

/* A port that is busy anyway, or else the first that can write. */
static size_t writer_for(const SpotPorts *ports, const SpotExperiment *single) {
    size_t writer = SPOT_NO_PORT;
    for (size_t k = ports->count; k-- > 0;) {
        bool is_kept = writer != SPOT_NO_PORT && single->cycles[0].port[writer].active &&
                       !single->cycles[0].port[k].active;
        writer = ports->port[k].can_write && !is_kept ? k : writer;
    }
    assert(writer != SPOT_NO_PORT);
    return writer;
}

SpotExperiment spot_experiment_with_lead(const SpotPorts *ports, const SpotExperiment *single,
                                         size_t cell) {
    assert(single->depth < SPOT_MAX_DEPTH && spot_bit(single->cells, cell));
    SpotExperiment led = {.sequel = single->depth > 0 ? SPOT_SEQUEL_BURST : SPOT_SEQUEL_HOLD,
                          .cells = single->cells,
                          .observed = single->observed,
                          .depth = (uint8_t)(single->depth + 1),
                          .states = (uint8_t)(single->states ^ 1U << cell)};
    led.cycles[0].port[writer_for(ports, single)] =
        spot_action_write(cell, spot_bit(single->states, cell));
    led.cycles[1] = single->cycles[0];
    return led;
}

SpotExperiment spot_experiment_lead(const SpotExperiment *led) {
    assert(spot_experiment_has_lead(led));
    return (SpotExperiment){.cells = led->cells,
                            .observed = led->observed,
                            .depth = 1,
                            .cycles = {led->cycles[0]},
                            .states = led->states};
}

/* How many ports are busy, if they all raise one row with a cell or word line of the defect's, and
 * at most one writes; else 0. */
static size_t ports_on_own_row(const SpotFootprint *footprint, const SpotExperiment *single) {
    size_t busy = 0;
    size_t writers = 0;
    uint8_t rows = 0;
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        SpotAction action = single->cycles[0].port[k];
        busy += action.active;
        writers += action.drives;
        rows |= (uint8_t)(action.active << action.row);
    }
    if ((rows != 1 && rows != 2) || writers > 1) {
        return 0;
    }
    size_t row = rows / 2U;
    bool is_own = footprint->cells ? footprint->cells & spot_cells_of_row(row)
                                   : footprint->floats && footprint->word_ports[row];
    return is_own ? busy : 0;
}

/* Only an open has a node that a write can leave unsettled, or that writes can pump. */
void spot_history_add(const SpotPorts *ports, const SpotFootprint *footprint,
                      const SpotExperiment *single, SpotExperiment **experiments, size_t *count) {
    if (single->depth > 1 || single->observed != single->cells) {
        return;
    }
    size_t busy = ports_on_own_row(footprint, single);
    size_t written = spot_experiment_written_cell(single);
    bool reads = written == SPOT_BENCH_CELLS;
    bool flips = !reads && footprint->floats && spot_bit(footprint->cells, written) &&
                 spot_actions_apply(single->cycles, single->states) != single->states;
    if (busy > 0 && busy <= MAX_BURST_PORTS && (reads || flips)) {
        SPOT_PUSH(*experiments, *count, spot_experiment_burst(single));
    }
    bool is_led = footprint->floats && (single->depth == 0 || (busy == 1 && reads));
    for (size_t cell = 0; is_led && cell < SPOT_BENCH_CELLS; cell++) {
        if (spot_bit(footprint->cells, cell)) {
            SPOT_PUSH(*experiments, *count, spot_experiment_with_lead(ports, single, cell));
        }
    }
}
