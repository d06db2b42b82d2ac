#include "classifier/symptom.h"

/* The bench cell for cell `index` of a view. */
static size_t cell_of(const SpotView *view, size_t index) {
    return view->location.rows[index % 2] + 2 * view->location.columns[index / 2];
}

SpotQuery spot_query_new(const SpotSubject *subject, const SpotSequence *sequence, size_t victim) {
    SpotQuery query = {.subject = subject, .sequence = *sequence, .victim = victim};
    if (spot_view_find(subject->ports, subject->footprint, &spot_bench_location, sequence->cycles,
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
    if (subject->footprint->floats) {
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

/* The ports whose read of the victim in the last cycle counts. */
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

SpotSymptom spot_query_expected(const SpotQuery *query, uint8_t start) {
    uint8_t states = spot_sequence_apply(&query->sequence, query->sequence.depth, start);
    SpotValue value = spot_bit(states, query->victim) ? SPOT_ONE : SPOT_ZERO;
    return (SpotSymptom){value, readers_of(query) ? value : SPOT_NONE};
}

const SpotResult *spot_query_result(const SpotQuery *query, uint8_t start) {
    if (!query->affected) {
        return NULL;
    }
    SpotExperiment experiment = query->view.experiment;
    for (size_t i = 0; i < SPOT_BENCH_CELLS; i++) {
        if (spot_bit(experiment.cells, i) && spot_bit(start, cell_of(&query->view, i))) {
            spot_bit_set(&experiment.states, i);
        }
    }
    if (query->subject->footprint->floats) {
        experiment.floating = spot_bit(start, SPOT_FLOAT_BIT) ? SPOT_FLOAT_HIGH : SPOT_FLOAT_LOW;
    }
    return spot_behaviour_find(query->subject->behaviour, &experiment);
}

SpotSymptom spot_query_symptom(const SpotQuery *query, uint8_t start, const SpotOutcome *outcome) {
    SpotValue right = spot_query_expected(query, start).read;
    SpotSymptom symptom = {(SpotValue)outcome->final[query->view_victim], right};
    uint8_t readers = readers_of(query);
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        SpotValue read =
            (SpotValue)outcome->reads[query->view.port_of[k]][spot_cell_column(query->view_victim)];
        bool worse = read != right && (symptom.read == right || read != SPOT_UNKNOWN);
        if (spot_bit(readers, k) && worse) {
            symptom.read = read;
        }
    }
    return symptom;
}

static bool shows(SpotSymptom symptom, SpotSymptom wanted) {
    return symptom.final == wanted.final &&
           (wanted.read == SPOT_NONE || symptom.read == wanted.read);
}

SpotPoints spot_query_points(const SpotQuery *query, uint8_t start, SpotSymptom wanted) {
    SpotPoints points = {{0}};
    if (!query->affected && shows(spot_query_expected(query, start), wanted)) {
        spot_points_add_range(&points, 0, query->subject->scale.last);
    }
    const SpotResult *result = spot_query_result(query, start);
    for (size_t i = 0; result && i < result->band_count; i++) {
        const SpotBand *band = &result->bands[i];
        if (shows(spot_query_symptom(query, start, &band->outcome), wanted)) {
            spot_points_add_range(&points, band->first, band->last);
        }
    }
    return points;
}

void spot_query_add_harm(const SpotQuery *query, uint8_t start, SpotPoints *harm) {
    const SpotResult *result = spot_query_result(query, start);
    for (size_t i = 0; result && i < result->band_count; i++) {
        const SpotBand *band = &result->bands[i];
        if (!spot_symptom_equal(spot_query_symptom(query, start, &band->outcome),
                                spot_query_expected(query, start))) {
            spot_points_add_range(harm, band->first, band->last);
        }
    }
}
