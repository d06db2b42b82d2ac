#include "classifier/symptom.h"

/* The bench cell for cell `index` of a view. */
static size_t cell_of(const SpotView *view, size_t index) {
    return spot_cell_at(view->location.rows[spot_cell_row(index)],
                        view->location.columns[spot_cell_column(index)]);
}

static uint8_t readers_of(const SpotQuery *query) {
    uint8_t readers = 0;
    for (size_t k = 0; query->sequence.depth > 0 && k < SPOT_MAX_PORTS; k++) {
        SpotPortUse use = query->sequence.cycles[query->sequence.depth - 1].port[k];
        if (use.op != SPOT_PORT_IDLE && spot_cell_at(use.row, use.column) == query->victim) {
            if (spot_use_writes(use)) {
                return 0;
            }
            spot_bit_set(&readers, k);
        }
    }
    return readers;
}

SpotQuery spot_query_new(const SpotMachine *machine, const SpotSequence *sequence, size_t victim) {
    SpotQuery query = {.machine = machine, .sequence = *sequence, .victim = victim};
    query.readers = readers_of(&query);
    if (spot_view_find(machine->ports, machine->footprint, &spot_bench_location, sequence->cycles,
                       sequence->depth, spot_cell_column(victim), &query.view) != SPOT_VIEW_FOUND) {
        return query;
    }
    for (size_t i = 0; i < SPOT_BENCH_CELLS; i++) {
        if (spot_bit(query.view.experiment.cells, i)) {
            spot_bit_set(&query.start_bits, cell_of(&query.view, i));
        }
        if (spot_bit(query.view.experiment.observed, i) && cell_of(&query.view, i) == victim) {
            query.affected = true;
            query.view_victim = i;
        }
    }
    if (spot_machine_hidden_count(machine) > 1) {
        spot_bit_set(&query.start_bits, SPOT_FLOAT_BIT);
    }
    return query;
}

uint8_t spot_sequence_apply(const SpotSequence *sequence, size_t steps, uint8_t start) {
    unsigned states = start;
    for (size_t i = 0; i < steps; i++) {
        for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
            SpotPortUse use = sequence->cycles[i].port[k];
            unsigned cell = 1U << spot_cell_at(use.row, use.column);
            if (spot_use_writes(use)) {
                states = use.op == SPOT_PORT_WRITES_1 ? states | cell : states & ~cell;
            }
        }
    }
    return (uint8_t)states;
}

SpotSymptom spot_query_expected(const SpotQuery *query, uint8_t start) {
    uint8_t states = spot_sequence_apply(&query->sequence, query->sequence.depth, start);
    SpotValue value = spot_bit(states, query->victim) ? SPOT_ONE : SPOT_ZERO;
    return (SpotSymptom){value, query->readers ? value : SPOT_NONE};
}

SpotSymptoms spot_query_symptoms(const SpotQuery *query, uint8_t start) {
    SpotSymptoms at = {.expected = spot_query_expected(query, start), .query = query};
    uint8_t ones = 0;
    for (size_t i = 0; i < SPOT_BENCH_CELLS; i++) {
        if (spot_bit(query->view.experiment.cells, i) &&
            spot_bit(start, cell_of(&query->view, i))) {
            spot_bit_set(&ones, i);
        }
    }
    if (query->affected) {
        SpotState state = spot_state_of(ones, spot_bit(start & query->start_bits, SPOT_FLOAT_BIT));
        at.transition = spot_machine_transition(query->machine, &query->view, state);
    }
    return at;
}

bool spot_symptoms_next(SpotSymptoms *at) {
    const SpotQuery *query = at->query;
    const SpotOutcome *outcome = &at->band.outcome;
    if (!query->affected || !spot_transition_band(&at->transition, at->next++, &at->band)) {
        return false;
    }
    if (outcome->unresolved) {
        at->symptom = (SpotSymptom){SPOT_NONE, SPOT_NONE};
        return true;
    }
    SpotValue right = at->expected.read;
    at->symptom = (SpotSymptom){(SpotValue)outcome->final[query->view_victim], right};
    for (size_t k = 0; query->readers >> k; k++) {
        SpotValue read = (SpotValue)outcome->reads[k][spot_cell_column(query->view_victim)];
        bool worse = read != right && (at->symptom.read == right || read != SPOT_UNKNOWN);
        if (spot_bit(query->readers, k) && worse) {
            at->symptom.read = read;
        }
    }
    return true;
}

static bool shows(SpotSymptom symptom, SpotSymptom wanted) {
    return symptom.final == wanted.final &&
           (wanted.read == SPOT_NONE || symptom.read == wanted.read);
}

SpotPoints spot_query_points(const SpotQuery *query, uint8_t start, SpotSymptom wanted) {
    SpotPoints points = {{0}};
    if (!query->affected && shows(spot_query_expected(query, start), wanted)) {
        spot_points_add_range(&points, 0, query->machine->scale.last);
    }
    for (SpotSymptoms at = spot_query_symptoms(query, start); spot_symptoms_next(&at);) {
        if (shows(at.symptom, wanted)) {
            spot_points_add_range(&points, at.band.first, at.band.last);
        }
    }
    return points;
}

void spot_query_add_harm(const SpotQuery *query, uint8_t start, SpotPoints *harm) {
    for (SpotSymptoms at = spot_query_symptoms(query, start); spot_symptoms_next(&at);) {
        if (!spot_symptom_equal(at.symptom, at.expected)) {
            spot_points_add_range(harm, at.band.first, at.band.last);
        }
    }
}
