/* From a memory's cycle to the outcomes of its experiments. */
#include "march/catalog/instance.h"

static SpotLineUse line_use(const SpotInstance *instance, const SpotMemory *memory,
                            const SpotAccess *access, size_t asked) {
    const SpotFootprint *footprint = spot_study_footprint(instance->catalog, instance->study);
    SpotLineUse use = {access->kind != SPOT_OP_IDLE, access->word.row, {0}};
    bool is_pinned = false;
    for (size_t i = 0; i < SPOT_VIEW_COLUMNS && access->kind == SPOT_OP_WRITE; i++) {
        bool is_asked = i == SPOT_ASKED_COLUMN;
        if (is_asked ? is_pinned : !spot_footprint_has_column(footprint, i)) {
            continue;
        }
        SpotPlace cell = {0, (uint32_t)(is_asked ? asked : instance->location.columns[i])};
        is_pinned = is_pinned || cell.column == asked;
        if (spot_memory_word_of(memory, cell).column == access->word.column) {
            bool data = (access->data >> spot_memory_bit_of(memory, cell)) & 1U;
            use.drives[i] =
                data != instance->member.inverted ? SPOT_PORT_WRITES_1 : SPOT_PORT_WRITES_0;
        }
    }
    return use;
}

SpotViewStatus spot_instance_view(const SpotInstance *instance, const SpotMemory *memory,
                                  const SpotAccess *const *cycles, size_t depth, size_t column,
                                  SpotView *view) {
    const SpotPorts *ports = &instance->catalog->ports;
    SpotLineCycle lines[SPOT_MAX_DEPTH] = {0};
    for (size_t step = 0; step < depth; step++) {
        for (size_t k = 0; k < ports->count; k++) {
            lines[step].port[instance->member.port[k]] =
                line_use(instance, memory, &cycles[step][k], column);
        }
    }
    SpotView found = {0};
    SpotViewStatus status =
        spot_lines_view(ports, spot_study_footprint(instance->catalog, instance->study),
                        &instance->location, lines, depth, column, &found);
    *view = found;
    for (size_t k = 0; k < ports->count; k++) {
        view->port_of[k] = found.port_of[instance->member.port[k]];
    }
    return status;
}

static uint8_t translated(uint8_t value, bool inverted, bool unresolved) {
    if (value == SPOT_NONE) {
        return value;
    }
    return unresolved || value == SPOT_UNKNOWN ? SPOT_UNKNOWN : value ^ inverted;
}

static SpotOutcome outcome_of(const SpotInstance *instance, const SpotView *view,
                              const SpotExperiment *experiment) {
    const SpotPorts *ports = &instance->catalog->ports;
    const SpotResult *result = spot_behaviour_find(&instance->study->behaviour, experiment);
    const SpotOutcome *stored = result ? spot_result_at(result, instance->point) : NULL;
    bool unresolved = !stored || stored->unresolved;
    SpotOutcome bench = unresolved ? spot_experiment_expected(ports, experiment) : *stored;
    SpotOutcome outcome = spot_outcome_blank(unresolved);
    bool inverted = instance->member.inverted;
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        outcome.final[cell] = translated(bench.final[cell], inverted, unresolved);
    }
    for (size_t k = 0; k < ports->count; k++) {
        for (size_t column = 0; column < 2; column++) {
            outcome.reads[k][column] =
                translated(bench.reads[view->port_of[k]][column], inverted, unresolved);
        }
    }
    return outcome;
}

void spot_instance_alternatives(const SpotInstance *instance, const SpotView *view,
                                const uint8_t *before, SpotAlternatives *alternatives) {
    bool floats = spot_study_footprint(instance->catalog, instance->study)->floats;
    SpotExperiment experiment = view->experiment;
    uint8_t known = 0;
    uint8_t ones = 0;
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        if (spot_bit(experiment.cells, cell) && before[cell] != SPOT_UNKNOWN) {
            spot_bit_set(&known, cell);
            ones |= (uint8_t)((before[cell] ^ instance->member.inverted) << cell);
        }
    }
    alternatives->count = 0;
    for (uint8_t states = 0; states <= experiment.cells; states++) {
        bool fits = (states & ~experiment.cells) == 0 && (states & known) == ones;
        for (int high = 0; fits && high <= floats; high++) {
            experiment.states = states;
            experiment.floating = (uint8_t)(floats ? SPOT_FLOAT_LOW + high : SPOT_FLOAT_NONE);
            alternatives->items[alternatives->count++] = outcome_of(instance, view, &experiment);
        }
    }
}
