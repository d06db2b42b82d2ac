#include "injector/macro/proof.h"

#include <math.h>
#include <stdlib.h>

enum { SAMPLES_PER_PERIOD = 1000 };

typedef struct {
    SpotStimulusCycle *cycles;
    size_t count;
} Sequence;

/* The port itself if it can, or else the first that can. */
static size_t able_port(const SpotPorts *ports, size_t port, bool write) {
    for (size_t k = 0; !(write ? ports->port[port].can_write : ports->port[port].can_read); k++) {
        assert(k < ports->count);
        port = k;
    }
    return port;
}

static void add_write_and_read(const SpotPorts *ports, size_t port, size_t cell, bool data,
                               Sequence *sequence) {
    uint8_t row = (uint8_t)spot_cell_row(cell);
    uint8_t column = (uint8_t)spot_cell_column(cell);
    SpotStimulusCycle write = {0};
    SpotStimulusCycle read = {0};
    write.actions.port[able_port(ports, port, true)] =
        spot_action_write(spot_cell_at(row, column), data);
    read.actions.port[able_port(ports, port, false)] =
        (SpotAction){.active = 1, .row = row, .column = column};
    SPOT_PUSH(sequence->cycles, sequence->count, write);
    SPOT_PUSH(sequence->cycles, sequence->count, read);
}

static SpotTransient build(const SpotBench *bench, const Sequence *sequence, bool every_node) {
    SpotStimulus stimulus = {.cycles = sequence->cycles,
                             .cycle_count = sequence->count,
                             .cells = (1U << SPOT_BENCH_CELLS) - 1};
    SpotTransient transient = bench->build(bench, &stimulus);
    SpotAnalysis *analysis = &transient.analysis;
    analysis->probe_count = every_node ? 0 : analysis->probe_count;
    for (SpotNodeIndex node = 1; every_node && node < transient.network.node_count; node++) {
        SPOT_PUSH(analysis->probes, analysis->probe_count, (SpotProbe){node, false});
    }
    return transient;
}

SpotStatus spot_macro_rest(const SpotBench *bench, SpotSolver *solver, SpotNetwork *network,
                           SpotError *error) {
    Sequence sequence = {0};
    SPOT_PUSH(sequence.cycles, sequence.count, (SpotStimulusCycle){0});
    for (size_t i = 0; i <= bench->ports->count; i++) {
        add_write_and_read(bench->ports, i % bench->ports->count, 0, false, &sequence);
    }
    SPOT_PUSH(sequence.cycles, sequence.count, (SpotStimulusCycle){0});
    SPOT_AUTO(spot_transient_free) SpotTransient transient = build(bench, &sequence, true);
    SPOT_AUTO(spot_waves_free) SpotWaves waves = {0};
    SpotStatus status = spot_transient_run_once(&transient, solver, 0, &waves, error);
    network->initial_count = status == SPOT_OK ? 0 : network->initial_count;
    for (SpotNodeIndex node = 1; status == SPOT_OK && node < network->node_count; node++) {
        SpotNodeKind kind = network->nodes[node].kind;
        if (kind == SPOT_NODE_MEMORY || kind == SPOT_NODE_DATA_OUT) {
            double volts = spot_waves_at(&waves, waves.volts + (node - 1) * waves.point_count,
                                         transient.sense_seconds[sequence.count - 1]);
            SPOT_PUSH(network->initials, network->initial_count,
                      (SpotInitialVoltage){node, round(volts * 1e4) / 1e4});
        }
    }
    free(sequence.cycles);
    return status;
}

/* At the end of a read: every cell, and then the data pin. */
static SpotStatus check_read(const SpotBench *bench, const SpotWaves *waves, SpotAction read,
                             size_t port, uint8_t states, double seconds, SpotError *error) {
    SpotSensing sensing = spot_bench_sensing(bench);
    bool data = spot_bit(states, spot_cell_at(read.row, read.column));
    uint32_t address = spot_macro_bench_address(bench->macro, read.row, read.column);
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        double volts = spot_signal_state(waves, cell, seconds);
        if (spot_signal_value(volts, sensing.state_margin_volts) != spot_bit(states, cell)) {
            return SPOT_REFUSE(error,
                               "after a write of %d to address %u and a read through port %c, the "
                               "cell in row %zu, column %zu should hold %d, but its true node is "
                               "%.2f V above its false one",
                               data, address, spot_port_letter(port),
                               bench->macro->bench_rows[spot_cell_row(cell)],
                               bench->macro->bench_columns[spot_cell_column(cell)],
                               spot_bit(states, cell), volts);
        }
    }
    double volts = spot_signal_read(&sensing, waves, port, read.column, seconds);
    if (spot_signal_value(volts, sensing.sense_margin_volts) != data) {
        const SpotMacroLine *line = spot_macro_bench_column(bench->macro, read.column);
        return SPOT_REFUSE(error,
                           "bit %u of address %u holds %d, but a read through port %c leaves its "
                           "data pin at %.2f V",
                           line->bit, address, data != line->inverted, spot_port_letter(port),
                           fabs(sensing.vdd_volts / 2 + (line->inverted ? -volts : volts)));
    }
    return SPOT_OK;
}

SpotStatus spot_macro_prove(const SpotBench *bench, SpotSolver *solver, SpotProofScope scope,
                            SpotWaves *waves, SpotError *error) {
    Sequence sequence = {0};
    for (size_t i = 0; i < 2 * bench->ports->count * SPOT_BENCH_CELLS; i++) {
        size_t round = i / SPOT_BENCH_CELLS;
        if (spot_bit(scope.cells, i % SPOT_BENCH_CELLS)) {
            add_write_and_read(bench->ports, round / 2, i % SPOT_BENCH_CELLS, round % 2 == 0,
                               &sequence);
        }
    }
    SPOT_AUTO(spot_transient_free)
    SpotTransient transient = build(bench, &sequence, scope.every_node);
    SpotStatus status = spot_transient_run_once(&transient, solver, 0, waves, error);
    uint8_t states = 0;
    for (size_t i = 0; i < sequence.count; i++) {
        states = spot_actions_apply(&sequence.cycles[i].actions, states);
        for (size_t k = 0; k < bench->ports->count && status == SPOT_OK; k++) {
            SpotAction action = sequence.cycles[i].actions.port[k];
            if (action.active && !action.drives) {
                status =
                    check_read(bench, waves, action, k, states, transient.sense_seconds[i], error);
            }
        }
    }
    free(sequence.cycles);
    return status;
}

double spot_macro_proofs_differ(const SpotBench *bench, const SpotWaves *one,
                                const SpotWaves *other) {
    double step = bench->macro->period_seconds / SAMPLES_PER_PERIOD;
    double half = bench->corner->vdd_volts / 2;
    size_t longest = 0;
    for (size_t s = 0; s < one->signal_count; s++) {
        SpotNodeRole role = one->roles[s];
        if (role.kind != SPOT_NODE_WORD_LINE && role.kind != SPOT_NODE_READ) {
            continue;
        }
        const double *signals[] = {spot_waves_signal(one, role), spot_waves_signal(other, role)};
        for (size_t i = 0, run = 0; (double)i * step < one->final_seconds; i++) {
            double volts[] = {spot_waves_at(one, signals[0], (double)i * step),
                              spot_waves_at(other, signals[1], (double)i * step)};
            bool differs =
                (volts[0] > half) != (volts[1] > half) && fabs(volts[0] - volts[1]) > half / 50;
            run = differs ? run + 1 : 0;
            longest = run > longest ? run : longest;
        }
    }
    return (double)longest * step;
}
