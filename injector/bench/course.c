#include "injector/bench/course.h"

#include "fp_db/behaviour/history.h"

#include <math.h>
#include <string.h>

/* A floating node is at a rail if it is within this share of the supply, or beyond. */
#define RAIL_SHARE 0.1

static SpotLevels level_at(const SpotCourse *course, const SpotWaves *waves, double seconds) {
    const double *cut = spot_waves_signal(waves, SPOT_NODE(CUT));
    if (!cut) {
        return 0;
    }
    double share = spot_waves_at(waves, cut, seconds) / course->sensing.vdd_volts;
    bool is_at_rail = share < RAIL_SHARE || share > 1 - RAIL_SHARE;
    return (share < 0.5 ? SPOT_AT_LOW : SPOT_AT_HIGH) | (is_at_rail ? 0 : SPOT_AT_MIDDLE);
}

/* When the precharge before a cycle ends. */
static double pulse_start(const SpotCourse *course, size_t cycle) {
    return course->sense_seconds[cycle] - course->pulse_seconds;
}

/* The same for an access straight after the experiment. */
static double next_pulse_start(const SpotCourse *course) {
    return pulse_start(course, course->experiment->depth - 1U) + course->cycle_seconds;
}

/* The cells are judged an idle cycle late, but the next access may come at once. So a node has
 * reached another rail only if it is there by then, too. */
static SpotLevels end_level(const SpotCourse *course, const SpotWaves *waves) {
    SpotLevels late = level_at(course, waves, waves->final_seconds);
    SpotLevels soon = level_at(course, waves, next_pulse_start(course));
    bool has_returned =
        course->footprint->cells && late == spot_float_levels(course->experiment->floating);
    return late == soon || has_returned ? late : spot_levels_span(late | soon);
}

static void note_silence(const SpotCourse *course, const SpotWaves *waves, SpotReading *reading) {
    for (size_t i = 0; i < 2 * course->sensing.ports->count; i++) {
        if (reading->outcome.reads[i / 2][i % 2] != SPOT_UNKNOWN) {
            continue;
        }
        double peak = spot_signal_peak(&course->sensing, waves, i / 2, i % 2, waves->sense_seconds,
                                       course->pulse_seconds);
        reading->peak_volts[i / 2][i % 2] = peak;
        if (spot_signal_above_silence(&course->sensing, peak) < 0) {
            spot_bit_set(&reading->outcome.silent[i % 2], i / 2);
        }
    }
}

static bool cells_hold(const SpotCourse *course, const SpotWaves *waves, const uint8_t *values,
                       double seconds) {
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        if (values[cell] != SPOT_NONE &&
            values[cell] != spot_signal_value(spot_signal_state(waves, cell, seconds),
                                              course->sensing.state_margin_volts)) {
            return false;
        }
    }
    return true;
}

/* The first rung, of those in a hold from `from` to `until`, by which a cell has left `values`. */
static uint8_t onset_of(const SpotCourse *course, const SpotWaves *waves, const uint8_t *values,
                        double from, double until) {
    for (uint8_t rung = 1; spot_rung_seconds(rung - 1U) * 1.01 < until - from; rung++) {
        if (!cells_hold(course, waves, values, fmin(from + spot_rung_seconds(rung), until))) {
            return rung;
        }
    }
    return 0;
}

/* A node that drifts and harms nothing is timed in whole decades, which takes fewer bands. */
static void time_hold(const SpotCourse *course, const SpotWaves *waves, SpotOutcome *outcome) {
    SpotOutcome good = spot_experiment_expected(course->sensing.ports, course->experiment);
    bool is_harmed = !spot_outcome_same_values(outcome, &good);
    outcome->ends = level_at(course, waves, waves->final_seconds);
    bool arrives = spot_levels_are_rail(outcome->ends) &&
                   outcome->ends != spot_float_levels(course->experiment->floating);
    if (is_harmed) {
        outcome->onset = onset_of(course, waves, good.final, 0, waves->final_seconds);
    }
    int stride = is_harmed ? 1 : SPOT_RUNGS_PER_DECADE;
    int last = spot_rung_within(waves->final_seconds);
    for (int rung = last - (last - 1) % stride; (is_harmed || arrives) && rung > 0;
         rung -= stride) {
        double seconds = spot_rung_seconds((unsigned)rung);
        if (!cells_hold(course, waves, outcome->final, seconds) ||
            (arrives && level_at(course, waves, seconds) != outcome->ends)) {
            break;
        }
        outcome->finish = (uint8_t)rung;
    }
}

static SpotReading read_long_hold(const SpotCourse *course, const SpotWaves *waves) {
    double from = course->sense_seconds[0];
    SpotReading reading = spot_reading_take(&course->sensing, course->experiment, waves);
    SpotOutcome good = spot_experiment_expected(course->sensing.ports, course->experiment);
    reading.outcome.onset =
        onset_of(course, waves, good.final, from, from + spot_long_hold_seconds(course->params));
    return reading;
}

/* Cycle `number` of the burst, from 1. The cells are judged when the next would begin, after the
 * last too: with an idle cycle more, a slow flip that one access sets off would seem to need all.
 */
static void aim_at_cycle(const SpotCourse *course, size_t number, SpotWaves *waves) {
    size_t cycle = course->experiment->depth + number - 2;
    waves->sense_seconds = course->sense_seconds[cycle];
    waves->final_seconds = pulse_start(course, cycle) + course->cycle_seconds;
}

/* Replaces the reading. Its balance stays that of all the cycles that were read. */
static void read_cycle(const SpotCourse *course, size_t number, SpotWaves *waves,
                       SpotReading *reading) {
    double balance_volts = reading->balance_volts;
    aim_at_cycle(course, number, waves);
    *reading = spot_reading_take(&course->sensing, course->experiment, waves);
    reading->balance_volts = fmin(reading->balance_volts, balance_volts);
}

static bool has_flipped(const SpotOutcome *outcome, const SpotOutcome *good) {
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        if (outcome->final[cell] <= SPOT_ONE && outcome->final[cell] != good->final[cell]) {
            return true;
        }
    }
    return false;
}

/* The cycle whose values a burst of reads has for its outcome. */
static size_t shown_cycle(uint8_t onset, uint8_t finish) {
    return finish ? finish : onset ? onset : SPOT_BURST_CYCLES;
}

static SpotReading read_reads(const SpotCourse *course, SpotWaves *waves) {
    SpotOutcome good = spot_experiment_expected(course->sensing.ports, course->experiment);
    SpotReading reading = {.balance_volts = INFINITY};
    uint8_t onset = 0;
    uint8_t finish = 0;
    for (uint8_t number = 1; number <= SPOT_BURST_CYCLES && finish == 0; number++) {
        read_cycle(course, number, waves, &reading);
        onset = onset || spot_outcome_same_values(&reading.outcome, &good) ? onset : number;
        finish = has_flipped(&reading.outcome, &good) ? number : 0;
        if (onset == 1 && !spot_experiment_has_lead(course->experiment)) {
            reading.outcome = good;
            reading.outcome.onset = 1;
            return reading;
        }
    }
    read_cycle(course, shown_cycle(onset, finish), waves, &reading);
    reading.outcome.onset = onset;
    reading.outcome.finish = finish;
    return reading;
}

static SpotReading read_writes(const SpotCourse *course, SpotWaves *waves) {
    SpotOutcome good = spot_experiment_expected(course->sensing.ports, course->experiment);
    size_t cell = spot_experiment_written_cell(course->experiment);
    SpotReading reading = {.balance_volts = INFINITY};
    for (uint8_t number = 1; number <= SPOT_BURST_CYCLES && good.onset == 0; number++) {
        read_cycle(course, number, waves, &reading);
        if (reading.outcome.final[cell] == good.final[cell]) {
            good.onset = number == 1 ? 1 : 2;
        }
    }
    reading.outcome = good;
    return reading;
}

static SpotReading read_creep(const SpotCourse *course, const SpotWaves *waves) {
    SpotReading reading = spot_reading_take(&course->sensing, course->experiment, waves);
    SpotLevels level = level_at(course, waves, pulse_start(course, 0));
    reading.outcome = spot_experiment_expected(course->sensing.ports, course->experiment);
    if (level != level_at(course, waves, pulse_start(course, SPOT_BURST_CYCLES - 1))) {
        reading.outcome.ends = SPOT_ANY_LEVEL;
    }
    return reading;
}

static bool write_fails_late(const SpotCourse *course, const SpotWaves *waves,
                             const SpotOutcome *outcome) {
    SpotOutcome good = spot_experiment_expected(course->sensing.ports, course->experiment);
    size_t cell = spot_experiment_written_cell(course->experiment);
    if (cell == SPOT_BENCH_CELLS || outcome->final[cell] > SPOT_ONE ||
        outcome->final[cell] == good.final[cell]) {
        return false;
    }
    return outcome->final[cell] !=
           spot_signal_value(spot_signal_state(waves, cell, next_pulse_start(course)),
                             course->sensing.state_margin_volts);
}

SpotReading spot_course_read(const SpotCourse *course, SpotWaves *waves) {
    const SpotExperiment *experiment = course->experiment;
    if (experiment->sequel == SPOT_SEQUEL_HOLD) {
        return read_long_hold(course, waves);
    }
    if (experiment->sequel == SPOT_SEQUEL_BURST) {
        bool writes = spot_experiment_written_cell(experiment) < SPOT_BENCH_CELLS;
        return writes                     ? read_writes(course, waves)
               : course->footprint->cells ? read_reads(course, waves)
                                          : read_creep(course, waves);
    }
    SpotReading reading = spot_reading_take(&course->sensing, experiment, waves);
    if (course->footprint->remembers && experiment->depth == 0) {
        time_hold(course, waves, &reading.outcome);
    } else if (course->footprint->remembers) {
        reading.outcome.ends = end_level(course, waves);
        reading.outcome.finish = write_fails_late(course, waves, &reading.outcome) ? 2 : 0;
        note_silence(course, waves, &reading);
    }
    return reading;
}

void spot_course_aim(const SpotCourse *course, const SpotOutcome *outcome, SpotWaves *waves) {
    if (course->experiment->sequel == SPOT_SEQUEL_BURST && course->footprint->cells &&
        spot_experiment_written_cell(course->experiment) == SPOT_BENCH_CELLS) {
        aim_at_cycle(course, shown_cycle(outcome->onset, outcome->finish), waves);
    }
}

size_t spot_course_cycles_read(const SpotExperiment *burst, const SpotOutcome *outcome) {
    if (outcome->finish > 0) {
        return outcome->finish;
    }
    return outcome->onset == 1 && !spot_experiment_has_lead(burst) ? 1 : SPOT_BURST_CYCLES;
}
