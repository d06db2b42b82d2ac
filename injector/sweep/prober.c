#include "injector/sweep/prober.h"

#include "fp_db/behaviour/history.h"
#include "injector/bench/doubt.h"
#include "injector/sweep/timing.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

/* A read's signal is a small part of the supply, so it counts for more among the features. */
#define READ_WEIGHT 2.0
/* The far side of an open shows where its time constant passes the cycle's. It counts for less,
 * because it can swing through the whole supply while the cells hardly notice. */
#define CUT_WEIGHT 0.4
/* A latch turns a small error into a large one, so a cell has less clearance than its voltages
 * suggest: at the end, and more so when the pulse ends and leaves it to settle. */
#define FINAL_WEIGHT 0.3
#define PULSE_END_WEIGHT 0.1

/* Of the usual tolerance, for a second run. The steps of a cell that may float are fine already. */
#define TIGHTER_TOLERANCE 0.01
#define TIGHTER_FLOATING_TOLERANCE 0.1

/* Each simulated cell before, in and after the pulse and at the end; the reads; the cut node. */
static void take_features(const SpotProber *prober, const SpotWaves *waves,
                          const SpotReading *reading, SpotSample *sample) {
    const double *param = prober->bench->params->value;
    double vdd = prober->bench->corner->vdd_volts;
    double sense = waves->sense_seconds > 0 ? waves->sense_seconds : waves->final_seconds / 2;
    double instants[] = {sense - param[SPOT_PULSE_SECONDS], sense - param[SPOT_PULSE_SECONDS] / 2,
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
            sample->read_margins[k][column] = volts / param[SPOT_SENSE_MARGIN_VOLTS];
            if (reading->peak_volts[k][column] < 0) {
                spot_bit_set(&sample->negative_peaks[column], k);
            }
            sample->features[count++] = READ_WEIGHT * volts / vdd;
        }
    }
    assert(count <= SPOT_MAX_FEATURES);
}

static double clearance_of(const SpotSensing *sensing, const SpotWaves *waves,
                           const SpotReading *reading) {
    double volts = fmin(sensing->vdd_volts, FINAL_WEIGHT * reading->balance_volts);
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        if (waves->sense_seconds > 0 && reading->outcome.final[cell] <= SPOT_ONE) {
            volts = fmin(volts, PULSE_END_WEIGHT *
                                    fabs(spot_signal_state(waves, cell, waves->sense_seconds)));
        }
    }
    for (size_t k = 0; k < sensing->ports->count; k++) {
        for (size_t column = 0; column < 2; column++) {
            if (reading->outcome.reads[k][column] != SPOT_NONE) {
                volts = fmin(volts, fabs(fabs(reading->read_volts[k][column]) -
                                         sensing->sense_margin_volts));
            }
            double peak = reading->peak_volts[k][column];
            if (peak != 0) {
                volts = fmin(volts, fabs(spot_signal_above_silence(sensing, peak)));
            }
        }
    }
    return volts / sensing->vdd_volts;
}

static double excursion_of(const SpotWaves *waves, const SpotReading *reading) {
    double volts = 0;
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS && waves->sense_seconds > 0; cell++) {
        const double *true_side = spot_waves_signal(waves, spot_node_storage(cell, false));
        const double *false_side = spot_waves_signal(waves, spot_node_storage(cell, true));
        for (size_t i = waves->point_count - 1;
             reading->outcome.final[cell] != SPOT_NONE && waves->seconds[i] > waves->sense_seconds;
             i--) {
            volts = fmax(volts, fabs(true_side[i] - false_side[i] - reading->state_volts[cell]));
        }
    }
    return volts;
}

static void take_sample(const SpotProber *prober, SpotWaves *waves, SpotSample *sample) {
    SpotCourse course = spot_bench_course(prober->bench, prober->experiment, prober->transient);
    SpotReading reading = spot_course_read(&course, waves);
    sample->outcome = reading.outcome;
    if (prober->drops_timing) {
        spot_timing_drop(prober->experiment, &sample->outcome);
    }
    sample->clearance = clearance_of(&course.sensing, waves, &reading);
    sample->is_doubtful = prober->decides && spot_course_is_doubtful(&course, waves, &reading);
    sample->excursion = excursion_of(waves, &reading) / course.sensing.vdd_volts;
    take_features(prober, waves, &reading, sample);
}

static void note_failure(const SpotProber *prober, double ohms, const SpotError *error,
                         SpotSample *sample) {
    if (prober->failure->length == 0) {
        spot_experiment_describe(prober->experiment, prober->failure);
        spot_text_printf(prober->failure, "; at %g Ω: %s", ohms, error->message);
    }
    sample->outcome = spot_outcome_blank(true);
}

static double ohms_of(const SpotProber *prober, const SpotSample *sample) {
    return spot_scale_ohms(spot_ohm_scale_of(prober->bench->params), sample->point);
}

static SpotStatus probe_batch(void *context, SpotSample *samples, size_t count, SpotError *error) {
    SpotProber *prober = context;
    SPOT_TRY(prober->loaded ? SPOT_OK
                            : spot_transient_load(prober->transient, prober->solver, error));
    prober->loaded = true;
    SPOT_AUTO_FREE double *ohms = spot_alloc(count, sizeof *ohms);
    SPOT_AUTO_FREE SpotWaves *waves = spot_alloc(count, sizeof *waves);
    SPOT_AUTO_FREE SpotStatus *outcomes = spot_alloc(count, sizeof *outcomes);
    for (size_t i = 0; i < count; i++) {
        ohms[i] = ohms_of(prober, &samples[i]);
    }
    SpotStatus status =
        spot_transient_run(prober->transient, prober->solver, ohms, count, waves, outcomes, error);
    for (size_t i = 0; i < count; i++) {
        if (status == SPOT_OK && outcomes[i] == SPOT_OK) {
            take_sample(prober, &waves[i], &samples[i]);
        } else if (status == SPOT_OK) {
            note_failure(prober, ohms[i], error, &samples[i]);
        }
        spot_waves_free(&waves[i]);
    }
    if (status == SPOT_OK) {
        spot_error_clear(error);
    }
    return status;
}

typedef SpotStatus ProbeOne(SpotProber *prober, SpotSample *sample, SpotError *error);

/* Runs a changed copy of the transient. The sample stays as it is if that run fails. */
static SpotStatus probe_variant(SpotProber *prober, SpotTransient transient, ProbeOne *probe,
                                SpotSample *sample, SpotError *error) {
    SPOT_AUTO(spot_text_free) SpotText ignored = {0};
    prober->loaded = false;
    SpotProber variant = *prober;
    variant.transient = &transient;
    variant.failure = &ignored;
    SpotSample taken = {.point = sample->point};
    SPOT_TRY(probe(&variant, &taken, error));
    *sample = taken.outcome.unresolved ? *sample : taken;
    return SPOT_OK;
}

static SpotStatus probe_whole(SpotProber *prober, SpotSample *sample, SpotError *error) {
    return probe_batch(prober, sample, 1, error);
}

static SpotStatus probe_burst(SpotProber *prober, SpotSample *sample, SpotError *error) {
    const SpotExperiment *burst = prober->experiment;
    size_t cycles = prober->burst_cycles > 1 ? prober->burst_cycles + 1 : 1;
    bool is_decided = false;
    if (cycles <= SPOT_BURST_CYCLES / 2) {
        SpotTransient brief =
            spot_transient_shortened(prober->transient, burst->depth - 1U + cycles);
        sample->outcome = spot_outcome_blank(true);
        SPOT_TRY(probe_variant(prober, brief, probe_whole, sample, error));
        is_decided = spot_course_cycles_read(burst, &sample->outcome) <= cycles;
    }
    SPOT_TRY(is_decided ? SPOT_OK : probe_whole(prober, sample, error));
    if (sample->outcome.onset > 0) {
        prober->burst_cycles = spot_course_cycles_read(burst, &sample->outcome);
    }
    return SPOT_OK;
}

static SpotStatus probe_to_decide(SpotProber *prober, SpotSample *sample, SpotError *error) {
    bool is_burst = prober->experiment->sequel == SPOT_SEQUEL_BURST;
    ProbeOne *probe = prober->ends_early && is_burst ? probe_burst : probe_whole;
    SPOT_TRY(probe(prober, sample, error));
    if (sample->outcome.unresolved || !sample->is_doubtful) {
        return SPOT_OK;
    }
    SpotTransient tight = *prober->transient;
    tight.analysis.tolerance *=
        tight.analysis.may_float ? TIGHTER_FLOATING_TOLERANCE : TIGHTER_TOLERANCE;
    return probe_variant(prober, tight, probe, sample, error);
}

static SpotStatus probe_each(void *context, SpotSample *samples, size_t count, SpotError *error) {
    for (size_t i = 0; i < count; i++) {
        SPOT_TRY(probe_to_decide(context, &samples[i], error));
    }
    return SPOT_OK;
}

SpotSearch spot_prober_search(SpotProber *prober) {
    const double *param = prober->bench->params->value;
    SpotOhmScale scale = spot_ohm_scale_of(prober->bench->params);
    double centre_ohms = param[SPOT_PULSE_SECONDS] / param[SPOT_BIT_LINE_FARADS];
    return (SpotSearch){scale, spot_scale_point(scale, centre_ohms),
                        prober->decides ? probe_each : probe_batch, prober};
}
