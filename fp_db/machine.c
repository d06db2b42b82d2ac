#include "fp_db/machine.h"

#include <string.h>

SpotMachine spot_machine_of(const SpotCatalog *catalog, const SpotResponse *response) {
    assert(response->defect < catalog->defect_count);
    const SpotFootprint *footprint = &catalog->defects[response->defect].footprint;
    return (SpotMachine){&catalog->ports,
                         footprint,
                         &response->behaviour,
                         spot_ohm_scale_of(&catalog->params),
                         &catalog->params,
                         spot_footprint_depth(footprint, catalog->depth),
                         spot_catalog_cycle_seconds(catalog, response->corner)};
}

size_t spot_machine_hidden_count(const SpotMachine *machine) {
    return spot_footprint_levels(machine->footprint);
}

SpotState spot_state_of(uint8_t ones, size_t hidden) {
    assert(ones < 1U << SPOT_BENCH_CELLS && hidden < SPOT_MAX_HIDDEN);
    return (SpotState)(ones | hidden << SPOT_BENCH_CELLS);
}

uint8_t spot_state_ones(SpotState state) {
    return state % (1U << SPOT_BENCH_CELLS);
}

size_t spot_state_hidden(SpotState state) {
    return state >> SPOT_BENCH_CELLS;
}

SpotStates spot_machine_states(const SpotMachine *machine, const SpotView *view,
                               const uint8_t *values) {
    uint8_t ones = 0;
    uint8_t open = 0;
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        uint8_t value = values ? values[cell] : SPOT_UNKNOWN;
        if (spot_bit(view->experiment.cells, cell) && value != SPOT_ZERO) {
            spot_bit_set(value == SPOT_ONE ? &ones : &open, cell);
        }
    }
    SpotStates states = {0};
    for (uint8_t some = 0; some <= open; some++) {
        for (size_t i = 0; !(some & ~open) && i < spot_machine_hidden_count(machine); i++) {
            states.items[states.count++] = spot_state_of(ones | some, i);
        }
    }
    return states;
}

SpotTransition spot_machine_transition(const SpotMachine *machine, const SpotView *view,
                                       SpotState from) {
    size_t hidden = spot_state_hidden(from);
    assert(view->experiment.observed && hidden < spot_machine_hidden_count(machine));
    SpotTransition transition = {.ports = machine->ports, .experiment = view->experiment};
    memcpy(transition.port_of, view->port_of, sizeof transition.port_of);
    transition.experiment.states = spot_state_ones(from) & view->experiment.cells;
    if (machine->footprint->floats) {
        transition.experiment.floating = (uint8_t)(SPOT_FLOAT_LOW + hidden);
    }
    transition.result = spot_behaviour_find(machine->behaviour, &transition.experiment);
    return transition;
}

static SpotOutcome by_cycle_ports(const SpotTransition *transition, const SpotOutcome *stored) {
    SpotOutcome outcome = *stored;
    memset(outcome.silent, 0, sizeof outcome.silent);
    for (size_t k = 0; k < transition->ports->count; k++) {
        for (size_t column = 0; column < 2; column++) {
            if (spot_bit(stored->silent[column], transition->port_of[k])) {
                spot_bit_set(&outcome.silent[column], k);
            }
        }
        memcpy(outcome.reads[k], stored->reads[transition->port_of[k]], sizeof outcome.reads[k]);
    }
    return outcome;
}

SpotOutcome spot_transition_expected(const SpotTransition *transition) {
    SpotOutcome good = spot_experiment_expected(transition->ports, &transition->experiment);
    return by_cycle_ports(transition, &good);
}

static void doubt(uint8_t *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        values[i] = values[i] == SPOT_NONE ? SPOT_NONE : SPOT_UNKNOWN;
    }
}

SpotOutcome spot_transition_adopt(const SpotTransition *transition, const SpotOutcome *stored) {
    if (stored && !stored->unresolved) {
        return by_cycle_ports(transition, stored);
    }
    SpotOutcome outcome = spot_transition_expected(transition);
    outcome.unresolved = true;
    doubt(outcome.final, SPOT_BENCH_CELLS);
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        doubt(outcome.reads[k], 2);
    }
    return outcome;
}

SpotOutcome spot_transition_at(const SpotTransition *transition, int point) {
    const SpotResult *result = transition->result;
    return spot_transition_adopt(transition, result ? spot_result_at(result, point) : NULL);
}

bool spot_transition_band(const SpotTransition *transition, size_t index, SpotBand *band) {
    if (!transition->result || index >= transition->result->band_count) {
        return false;
    }
    const SpotBand *stored = &transition->result->bands[index];
    *band = *stored;
    band->outcome = spot_transition_adopt(transition, &stored->outcome);
    return true;
}
