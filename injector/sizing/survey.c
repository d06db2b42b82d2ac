#include "injector/sizing/survey.h"

#include "base/units.h"
#include "fp_db/behaviour/plan.h"

#include <math.h>
#include <stdlib.h>

/* A read is complete at this fraction of the supply, or at most of what it can reach. */
#define READ_SIGNAL_FRACTION 0.4
#define REACHABLE_FRACTION 0.6

/* This many take a few seconds. */
enum { QUICK_EXPERIMENTS = 400 };

char *spot_reading_failure(const SpotSensing *sensing, const SpotExperiment *experiment,
                           const SpotReading *reading) {
    SpotOutcome expected = spot_experiment_expected(sensing->ports, experiment);
    if (spot_outcome_same_values(&expected, &reading->outcome)) {
        return NULL;
    }
    SpotText text = {0};
    spot_experiment_describe(experiment, &text);
    spot_text_add(&text, ": gives ");
    spot_outcome_describe(experiment, &reading->outcome, &text);
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        if (expected.final[cell] != reading->outcome.final[cell]) {
            spot_text_printf(&text, " (C%zu ends with T - F = %s)", cell + 1,
                             spot_number_pretty(reading->state_volts[cell], "V").text);
        }
    }
    for (size_t i = 0; i < (size_t)2 * SPOT_MAX_PORTS; i++) {
        if (expected.reads[i / 2][i % 2] != reading->outcome.reads[i / 2][i % 2]) {
            spot_text_printf(&text, " (%c's signal is %s, and the sense margin %s)",
                             spot_port_letter(i / 2),
                             spot_number_pretty(reading->read_volts[i / 2][i % 2], "V").text,
                             spot_number_pretty(sensing->sense_margin_volts, "V").text);
        }
    }
    return spot_text_take(&text);
}

static SpotSurveyEntry *trial_for(SpotSurvey *survey, SpotCombination combination) {
    for (size_t i = 0; i < survey->count; i++) {
        SpotCombination known = survey->trials[i].combination;
        if (known.writer == combination.writer && known.open == combination.open) {
            return &survey->trials[i];
        }
    }
    SPOT_PUSH(survey->trials, survey->count,
              (SpotSurveyEntry){combination, NULL, true, INFINITY, INFINITY, 0});
    return &survey->trials[survey->count - 1];
}

/* A column line alone is a kind of hold. Beside another port's access it counts as one more. */
static SpotCombination combination_of(const SpotActions *actions) {
    SpotCombination combination = {SPOT_NO_PORT, 0};
    uint8_t passing = 0;
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        if (actions->port[k].drives) {
            combination.writer = (uint8_t)k;
        } else if (actions->port[k].active) {
            spot_bit_set(&combination.open, k);
        } else if (actions->port[k].selects) {
            spot_bit_set(&passing, k);
        }
    }
    combination.open |= spot_combination_ports(combination) > 0 ? passing : 0;
    return combination;
}

/* The state (with SPOT_NO_PORT) or a port's read, signed so that right is positive. */
typedef struct {
    const SpotSensing *sensing;
    const SpotWaves *waves;
    size_t port;
    double sign;
} Signal;

static double signal_at(Signal signal, double seconds) {
    return signal.sign *
           (signal.port == SPOT_NO_PORT
                ? spot_signal_state(signal.waves, 0, seconds)
                : spot_signal_read(signal.sensing, signal.waves, signal.port, 0, seconds));
}

/* The last instant before sensing at which the signal is below `volts`. */
static double last_below(Signal signal, double volts) {
    const SpotWaves *waves = signal.waves;
    for (size_t i = waves->point_count - 1; i > 0; i--) {
        double from = waves->seconds[i - 1];
        double before = signal_at(signal, from);
        if (from < waves->sense_seconds && before < volts) {
            double after = signal_at(signal, waves->seconds[i]);
            double fraction = after > volts ? (volts - before) / (after - before) : 1;
            return from + fraction * (waves->seconds[i] - from);
        }
    }
    return 0;
}

static void measure(const SpotBench *bench, const SpotExperiment *experiment,
                    const SpotWaves *waves, SpotSurveyEntry *trial) {
    SpotSensing sensing = spot_bench_sensing(bench);
    SpotReading reading = spot_reading_take(&sensing, experiment, waves);
    SpotOutcome expected = spot_experiment_expected(bench->ports, experiment);
    Signal signal = {&sensing, waves, SPOT_NO_PORT, expected.final[0] == SPOT_ONE ? 1 : -1};
    double start = waves->sense_seconds - bench->params->value[SPOT_PULSE_SECONDS];
    if (!trial->failure) {
        trial->failure = spot_reading_failure(&sensing, experiment, &reading);
    }
    trial->keeps_state = trial->keeps_state && reading.outcome.final[0] == expected.final[0];
    if (trial->combination.writer != SPOT_NO_PORT) {
        trial->needs_seconds =
            fmax(trial->needs_seconds, last_below(signal, sensing.state_margin_volts) - start);
        return;
    }
    for (size_t i = 0; i < waves->point_count; i++) {
        trial->gap_volts = fmin(trial->gap_volts, signal_at(signal, waves->seconds[i]));
    }
    for (signal.port = 0; signal.port < bench->ports->count; signal.port++) {
        if (expected.reads[signal.port][0] != SPOT_NONE) {
            double volts = signal_at(signal, waves->sense_seconds);
            double wanted =
                fmax(READ_SIGNAL_FRACTION * sensing.vdd_volts, 2 * sensing.sense_margin_volts);
            trial->read_volts = fmin(trial->read_volts, volts);
            trial->needs_seconds =
                fmax(trial->needs_seconds,
                     last_below(signal, fmin(wanted, REACHABLE_FRACTION * volts)) - start);
        }
    }
}

static size_t writer_index(SpotCombination combination) {
    return combination.writer == SPOT_NO_PORT ? SPOT_MAX_PORTS : combination.writer;
}

/* Per writer, and last for none: the most ports that one of the experiments uses. */
static void find_most_ports(const SpotExperiment *experiments, size_t count,
                            int most[SPOT_MAX_PORTS + 1]) {
    for (size_t i = 0; i < count; i++) {
        SpotCombination combination = combination_of(&experiments[i].cycles[0]);
        int *known = &most[writer_index(combination)];
        int ports = spot_combination_ports(combination);
        *known = ports > *known ? ports : *known;
    }
}

SpotStatus spot_survey_run(const SpotBench *bench, SpotSolver *solver, SpotSurveyScope scope,
                           SpotSurvey *survey, SpotError *error) {
    const SpotFootprint one_cell = {.cells = 1};
    size_t count = 0;
    SPOT_AUTO_FREE SpotExperiment *experiments =
        spot_experiments_list(bench->ports, &one_cell, 1, &count);
    int least_ports[SPOT_MAX_PORTS + 1] = {0};
    if (scope == SPOT_SURVEY_EXTREMES && count > QUICK_EXPERIMENTS) {
        find_most_ports(experiments, count, least_ports);
    }
    *survey = (SpotSurvey){0};
    for (size_t i = 0; i < count; i++) {
        SpotCombination combination = combination_of(&experiments[i].cycles[0]);
        int ports = spot_combination_ports(combination);
        if (ports > 1 &&
            (scope == SPOT_SURVEY_ALONE || ports < least_ports[writer_index(combination)])) {
            survey->partial = true;
            continue;
        }
        spot_watcher_progress(&solver->watcher, "Trying the good cell", (double)i / (double)count);
        SPOT_AUTO(spot_waves_free) SpotWaves waves = {0};
        SPOT_TRY(spot_bench_experiment(bench, solver, &experiments[i], true, 0, &waves, error));
        combination = spot_combination_canonical(bench->ports, combination);
        measure(bench, &experiments[i], &waves, trial_for(survey, combination));
    }
    return SPOT_OK;
}

void spot_survey_free(SpotSurvey *survey) {
    for (size_t i = 0; i < survey->count; i++) {
        free(survey->trials[i].failure);
    }
    free(survey->trials);
    *survey = (SpotSurvey){0};
}
