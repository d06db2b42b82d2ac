#include "injector/sweep/sweep.h"

#include "injector/sweep/search.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

/* A read's signal is a small part of the supply, so it counts for more among the features. */
#define READ_WEIGHT 2.0
/* The far side of an open shows where its time constant passes the cycle's. It counts for less,
 * because it can swing through the whole supply while the cells hardly notice. */
#define CUT_WEIGHT 0.4

typedef struct {
    const SpotBench *bench;
    SpotSolver *solver;
    SpotOhmScale scale;
    const SpotExperiment *experiment;
    SpotTransient transient; /* the experiment's, which the solver has loaded */
    SpotText *failure;
} Prober;

/* Each simulated cell before, in and after the pulse and at the end; the reads; the cut node. */
static void take_features(const Prober *prober, const SpotWaves *waves, const SpotReading *reading,
                          SpotSample *sample) {
    const double *figure = prober->bench->figures->value;
    double vdd = prober->bench->corner->vdd_volts;
    double sense = waves->sense_seconds > 0 ? waves->sense_seconds : waves->final_seconds / 2;
    double instants[] = {sense - figure[SPOT_PULSE_SECONDS], sense - figure[SPOT_PULSE_SECONDS] / 2,
                         sense, waves->final_seconds};
    const double *cut = spot_waves_signal(waves, SPOT_NODE(CUT));
    size_t count = 0;
    for (size_t i = 0; i < SPOT_COUNT(instants); i++) {
        for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
            if (spot_bit(prober->experiment->cells, cell)) {
                sample->features[count++] = spot_signal_state(waves, cell, instants[i]) / vdd;
            }
        }
        if (cut) {
            sample->features[count++] = CUT_WEIGHT * spot_waves_at(waves, cut, instants[i]) / vdd;
        }
    }
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        for (size_t column = 0; column < 2; column++) {
            double volts = reading->read_volts[k][column];
            sample->read_margins[k][column] = volts / figure[SPOT_SENSE_MARGIN_VOLTS];
            sample->features[count++] = READ_WEIGHT * volts / vdd;
        }
    }
    assert(count <= SPOT_MAX_FEATURES);
}

static SpotStatus probe(void *context, int point, SpotSample *sample, SpotError *error) {
    const Prober *prober = context;
    double ohms = spot_scale_ohms(prober->scale, point);
    SpotWaves waves = {0};
    SpotStatus outcome = SPOT_OK;
    SpotStatus status =
        spot_transient_run(&prober->transient, prober->solver, &ohms, 1, &waves, &outcome, error);
    if (status == SPOT_OK && outcome != SPOT_OK) {
        if (prober->failure->length == 0) {
            spot_experiment_describe(prober->experiment, prober->failure);
            spot_text_printf(prober->failure, "; at %g Ω: %s", ohms, error->message);
        }
        sample->outcome = spot_outcome_blank(true);
        spot_error_clear(error);
    } else if (status == SPOT_OK) {
        SpotSensing sensing = spot_bench_sensing(prober->bench);
        SpotReading reading = spot_reading_take(&sensing, prober->experiment, &waves);
        sample->outcome = reading.outcome;
        take_features(prober, &waves, &reading, sample);
    }
    spot_waves_free(&waves);
    return status;
}

SpotStatus spot_sweep_with(const SpotBench *bench, SpotSolver *solver, SpotSweepMethod method,
                           SpotBehaviour *unit, SpotText *failure, SpotError *error) {
    const double *figure = bench->figures->value;
    Prober prober = {.bench = bench,
                     .solver = solver,
                     .scale = spot_ohm_scale_of(bench->figures),
                     .failure = failure};
    size_t grid_step = method.grid_step;
    double centre_ohms = figure[SPOT_PULSE_SECONDS] / figure[SPOT_BIT_LINE_FARADS];
    SpotSearch search = {prober.scale, spot_scale_point(prober.scale, centre_ohms), probe, &prober};
    SpotHints hints = {0};
    SpotStatus status = SPOT_OK;
    for (size_t i = 0; i < unit->count && status == SPOT_OK; i++) {
        SpotResult *result = &unit->results[i];
        prober.experiment = &result->experiment;
        prober.transient = spot_bench_transient(bench, prober.experiment, method.fast_bench);
        status = spot_transient_load(&prober.transient, solver, error);
        if (status == SPOT_OK) {
            status = grid_step > 0 ? spot_search_grid(&search, (int)grid_step, result, error)
                                   : spot_search_adaptive(&search, &hints, result, error);
        }
        spot_transient_free(&prober.transient);
    }
    spot_hints_free(&hints);
    return status;
}

SpotStatus spot_sweep_run(const SpotBench *bench, SpotSolver *solver, size_t grid_step,
                          SpotBehaviour *unit, SpotText *failure, SpotError *error) {
    return spot_sweep_with(bench, solver, (SpotSweepMethod){grid_step, grid_step == 0}, unit,
                           failure, error);
}
