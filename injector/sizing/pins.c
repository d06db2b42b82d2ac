#include "injector/sizing/pins.h"

#include "fp_db/behaviour/lines.h"

#include <math.h>

/* The word line starts on, falls, rises and falls again; then the bit line goes away from its
 * precharge level and back. A ramp and its reverse differ in capacitive current only. */
#define RAMP_TICKS 100000LL
#define RAMP_SECONDS 100e-12
enum { WORD_FALL = 1, WORD_RISE = 2, BIT_AWAY = 5, BIT_BACK = 6, STOP = 8 };

/* A port that only drives gates draws no more than leakage. */
#define LEAKAGE_FRACTION 1e-3

/* From ramp `first` on, the source goes to `far` and back, `ramps` times in all. */
static void add_swings(SpotNetwork *network, SpotNodeRole node, double start, double far, int first,
                       int ramps) {
    spot_network_source(network, node, start);
    for (int i = 0; i <= ramps; i++) {
        spot_network_ramp(network, (first + i) * RAMP_TICKS, i % 2 ? far : start);
    }
}

/* A source for each line that no earlier port has. Those of the port `measured` move. */
static void add_port_sources(const SpotBench *bench, size_t port, size_t measured,
                             SpotNetwork *network) {
    double vdd = bench->corner->vdd_volts;
    SpotNodeRole lines[SPOT_MAX_PORT_LINES];
    size_t count = spot_port_lines(bench->ports, port, 0, lines);
    for (const SpotNodeRole *line = lines; line < lines + count; line++) {
        bool moves = spot_bit(spot_line_ports(bench->ports, *line), measured);
        if (line->port == port && line->kind == SPOT_NODE_BIT_LINE) {
            double rest = bench->ports->port[port].precharge_low ? 0 : vdd;
            add_swings(network, *line, rest, moves ? vdd - rest : rest, BIT_AWAY, 2);
        } else if (line->port == port) {
            double off = spot_line_is_inverted(bench->ports, *line) ? vdd : 0;
            add_swings(network, *line, moves ? vdd - off : off, off, WORD_FALL, 3);
        }
    }
}

/* Probes the word line, then each bit line. */
static SpotTransient pin_transient(const SpotBench *bench, size_t port, bool state) {
    double vdd = bench->corner->vdd_volts;
    SpotTransient transient = {.network = spot_network_new(&bench->corner->cell),
                               .analysis = {.stop = STOP * RAMP_TICKS,
                                            .step_seconds = RAMP_SECONDS / 10,
                                            .longest_step_seconds = RAMP_SECONDS / 10}};
    SpotNetwork *network = &transient.network;
    network->celsius = bench->corner->celsius;
    spot_network_add_cell(network, &bench->corner->cell, 0, bench->injection);
    spot_network_source(network, SPOT_NODE(SUPPLY), vdd);
    spot_network_source(network, spot_node_storage(0, false), state ? vdd : 0);
    spot_network_source(network, spot_node_storage(0, true), state ? 0 : vdd);
    for (size_t k = 0; k < bench->ports->count; k++) {
        add_port_sources(bench, k, port, network);
    }
    spot_transient_probe(&transient, spot_port_word_line(bench->ports, port, 0, 0), true);
    for (size_t line = 0; line < bench->ports->port[port].bit_line_count; line++) {
        spot_transient_probe(&transient, spot_port_bit_line(bench->ports, port, 0, line), true);
    }
    return transient;
}

static double farads_of(const SpotWaves *waves, size_t signal, int ramp, int reverse, double vdd) {
    const double *amps = waves->volts + signal * waves->point_count;
    double difference = spot_waves_at(waves, amps, (ramp + 0.5) * RAMP_SECONDS) -
                        spot_waves_at(waves, amps, (reverse + 0.5) * RAMP_SECONDS);
    return fabs(difference) / 2 * RAMP_SECONDS / vdd;
}

static SpotStatus measure_port(const SpotBench *bench, SpotSolver *solver, size_t port, bool state,
                               SpotPins *pins, double *amps, SpotError *error) {
    double vdd = bench->corner->vdd_volts;
    SPOT_AUTO(spot_transient_free) SpotTransient transient = pin_transient(bench, port, state);
    SPOT_AUTO(spot_waves_free) SpotWaves waves = {0};
    SPOT_TRY(spot_transient_run_once(&transient, solver, 0, &waves, error));
    pins->word_pin_farads =
        fmax(pins->word_pin_farads, farads_of(&waves, 0, WORD_FALL, WORD_RISE, vdd));
    for (size_t signal = 1; signal < waves.signal_count; signal++) {
        *amps = fmax(*amps, fabs(waves.volts[signal * waves.point_count]));
        pins->bit_pin_farads =
            fmax(pins->bit_pin_farads, farads_of(&waves, signal, BIT_AWAY, BIT_BACK, vdd));
    }
    return SPOT_OK;
}

SpotStatus spot_pins_measure(const SpotBench *bench, SpotSolver *solver, SpotPins *pins,
                             SpotError *error) {
    double amps[SPOT_MAX_PORTS] = {0};
    *pins = (SpotPins){0};
    for (size_t k = 0; k < bench->ports->count; k++) {
        for (int state = 0; state < 2 && bench->ports->port[k].twin == k; state++) {
            SPOT_TRY(measure_port(bench, solver, k, state, pins, &amps[k], error));
        }
        pins->strongest_amps = fmax(pins->strongest_amps, amps[k]);
    }
    pins->weakest_amps = pins->strongest_amps;
    for (size_t k = 0; k < bench->ports->count; k++) {
        if (amps[k] > LEAKAGE_FRACTION * pins->strongest_amps) {
            pins->weakest_amps = fmin(pins->weakest_amps, amps[k]);
        }
    }
    return SPOT_OK;
}
