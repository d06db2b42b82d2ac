#include "injector/sizing/pins.h"

#include <math.h>
#include <stdio.h>

/* The word line starts on, falls, rises and falls again; then the bit line goes away from its
 * precharge level and back. A ramp and its reverse differ in capacitive current only. */
#define RAMP_SECONDS 100e-12
enum { WORD_FALL = 1, WORD_RISE = 2, BIT_AWAY = 5, BIT_BACK = 6, STOP = 8 };

/* A port that only drives gates draws no more than leakage. */
#define LEAKAGE_SHARE 1e-3

static void add_port_sources(const SpotBench *bench, size_t port, bool measured, SpotText *deck) {
    const SpotPortInfo *info = &bench->ports->port[port];
    double vdd = bench->corner->vdd_volts;
    for (size_t line = 0; line < info->word_line_count; line++) {
        SpotNodeName name = spot_node_word_line(port, 0, line);
        double off = info->active_low[line] ? vdd : 0;
        double on = measured ? vdd - off : off;
        spot_text_printf(deck, "v%s %s 0 pwl(0 %g 100p %g 200p %g 300p %g 400p %g)\n", name.text,
                         name.text, on, on, off, on, off);
    }
    for (size_t line = 0; line < info->bit_line_count; line++) {
        SpotNodeName name = spot_node_bit_line(port, 0, line);
        double rest = info->precharge_low ? 0 : vdd;
        spot_text_printf(deck, "v%s %s 0 pwl(0 %g 500p %g 600p %g 700p %g)\n", name.text, name.text,
                         rest, rest, measured ? vdd - rest : rest, rest);
    }
}

static void probe_source(SpotNodeName node, SpotText *deck, SpotTransient *transient) {
    SpotNodeName branch = {{0}};
    snprintf(branch.text, sizeof branch.text, "v%.6s#branch", node.text);
    spot_text_printf(deck, ".save i(v%s)\n", node.text);
    SPOT_PUSH(transient->probes, transient->probe_count, branch);
}

/* Probes the word line, then each bit line. */
static SpotTransient pin_transient(const SpotBench *bench, size_t port, bool state) {
    double vdd = bench->corner->vdd_volts;
    SpotTransient transient = {.stop_seconds = STOP * RAMP_SECONDS};
    SpotText deck = {0};
    spot_text_printf(&deck, "* One cell's pins\n%s\n%svsupply vdd 0 %g\nvt %s 0 %g\nvf %s 0 %g\n",
                     bench->corner->models, bench->fixture->cells[0], vdd,
                     spot_node_storage(0, false).text, state ? vdd : 0,
                     spot_node_storage(0, true).text, state ? 0 : vdd);
    for (size_t k = 0; k < bench->ports->count; k++) {
        add_port_sources(bench, k, k == port, &deck);
    }
    probe_source(spot_node_word_line(port, 0, 0), &deck, &transient);
    for (size_t line = 0; line < bench->ports->port[port].bit_line_count; line++) {
        probe_source(spot_node_bit_line(port, 0, line), &deck, &transient);
    }
    spot_text_printf(&deck, ".options method=gear\n.temp %g\n.tran 10p %g\n",
                     bench->corner->celsius, transient.stop_seconds);
    transient.deck = spot_text_take(&deck);
    return transient;
}

static double farads_of(const SpotWaves *waves, size_t signal, int ramp, int reverse, double vdd) {
    const double *amps = waves->volts + signal * waves->point_count;
    double difference = spot_waves_at(waves, amps, (ramp + 0.5) * RAMP_SECONDS) -
                        spot_waves_at(waves, amps, (reverse + 0.5) * RAMP_SECONDS);
    return fabs(difference) / 2 * RAMP_SECONDS / vdd;
}

static SpotStatus measure_port(const SpotBench *bench, SpotEngine *engine, size_t port, bool state,
                               SpotPins *pins, double *amps, SpotError *error) {
    double vdd = bench->corner->vdd_volts;
    SpotTransient transient = pin_transient(bench, port, state);
    SpotWaves waves;
    SpotStatus status = spot_engine_run(engine, &transient, &waves, error);
    spot_transient_free(&transient);
    if (status != SPOT_OK) {
        return status;
    }
    pins->word_pin_farads =
        fmax(pins->word_pin_farads, farads_of(&waves, 0, WORD_FALL, WORD_RISE, vdd));
    for (size_t signal = 1; signal < waves.signal_count; signal++) {
        *amps = fmax(*amps, fabs(waves.volts[signal * waves.point_count]));
        pins->bit_pin_farads =
            fmax(pins->bit_pin_farads, farads_of(&waves, signal, BIT_AWAY, BIT_BACK, vdd));
    }
    spot_waves_free(&waves);
    return SPOT_OK;
}

SpotStatus spot_pins_measure(const SpotBench *bench, SpotEngine *engine, SpotPins *pins,
                             SpotError *error) {
    double amps[SPOT_MAX_PORTS] = {0};
    *pins = (SpotPins){0};
    for (size_t k = 0; k < bench->ports->count; k++) {
        for (int state = 0; state < 2 && bench->ports->port[k].twin == k; state++) {
            SPOT_TRY(measure_port(bench, engine, k, state, pins, &amps[k], error));
        }
        pins->strongest_amps = fmax(pins->strongest_amps, amps[k]);
    }
    pins->weakest_amps = pins->strongest_amps;
    for (size_t k = 0; k < bench->ports->count; k++) {
        if (amps[k] > LEAKAGE_SHARE * pins->strongest_amps) {
            pins->weakest_amps = fmin(pins->weakest_amps, amps[k]);
        }
    }
    return SPOT_OK;
}
