/* A cell that lingers near its tipping point magnifies the error of every step, and the long steps
 * of a hold can land it there, where an implicit method keeps it. */
#include "injector/bench/doubt.h"

#include "fp_db/behaviour/history.h"

#include <math.h>
#include <string.h>

/* A cell tips late if, at the speed that it then has, the wait would have carried it through the
 * supply this many times. */
#define LATE_SWINGS 10
/* In sense margins. The instant at which a cell tips can move a read's signal this far. */
#define TIPPING_MARGINS 0.75

/* The end of a burst of writes, where one attempt more or less decides whether any succeeds. */
enum { LAST_ATTEMPTS = 3 };

/* Whether a cell tips between the edge at `from` and `to`, and has waited long for that. */
static bool tips_late(const SpotCourse *course, const SpotWaves *waves, double from, double to) {
    const double *seconds = waves->seconds;
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        const double *high = spot_waves_signal(waves, spot_node_storage(cell, false));
        const double *low = spot_waves_signal(waves, spot_node_storage(cell, true));
        for (size_t i = 1; high && low && i < waves->point_count && seconds[i] <= to; i++) {
            double before = high[i - 1] - low[i - 1];
            double after = high[i] - low[i];
            if (before * after < 0 &&
                fabs(after - before) * (seconds[i] - from) >
                    LATE_SWINGS * course->sensing.vdd_volts * (seconds[i] - seconds[i - 1])) {
                return true;
            }
        }
    }
    return false;
}

static bool read_hangs_on_late_tip(const SpotCourse *course, const SpotWaves *waves,
                                   const SpotReading *reading) {
    bool is_near = false;
    for (size_t i = 0; i < 2 * course->sensing.ports->count; i++) {
        double margins = reading->read_volts[i / 2][i % 2] / course->sensing.sense_margin_volts;
        is_near = is_near || fabs(fabs(margins) - 1) < TIPPING_MARGINS;
    }
    double sense = waves->sense_seconds;
    return is_near && tips_late(course, waves, sense - course->pulse_seconds, sense);
}

/* The waves' instants are those of the write that succeeded, or else of the last. */
static bool write_falls_back_late(const SpotCourse *course, const SpotWaves *waves,
                                  const SpotOutcome *outcome) {
    size_t end = course->experiment->depth - 1U + SPOT_BURST_CYCLES;
    for (size_t cycle = end - LAST_ATTEMPTS; cycle < end; cycle++) {
        double sense = course->sense_seconds[cycle];
        bool has_failed = outcome->onset == 0 || sense < waves->sense_seconds;
        double next_pulse = sense - course->pulse_seconds + course->cycle_seconds;
        if (has_failed && tips_late(course, waves, sense, next_pulse)) {
            return true;
        }
    }
    return false;
}

/* Whether the written cell moves towards its tipping point in the hold, by half the state margin.
 */
static bool sags(const SpotCourse *course, const SpotWaves *waves) {
    size_t cell = spot_experiment_written_cell(course->experiment);
    double from = course->sense_seconds[0] + course->cycle_seconds;
    double firmest = 0;
    for (size_t i = 0; i < waves->point_count && waves->seconds[i] < waves->final_seconds; i++) {
        double volts =
            waves->seconds[i] > from ? fabs(spot_signal_state(waves, cell, waves->seconds[i])) : 0;
        if (volts < firmest - course->sensing.state_margin_volts / 2) {
            return true;
        }
        firmest = fmax(firmest, volts);
    }
    return false;
}

bool spot_course_is_doubtful(const SpotCourse *course, const SpotWaves *waves,
                             const SpotReading *reading) {
    const SpotExperiment *experiment = course->experiment;
    const SpotOutcome *outcome = &reading->outcome;
    bool ends_in_balance = memchr(outcome->final, SPOT_UNKNOWN, SPOT_BENCH_CELLS) != NULL;
    if (experiment->sequel == SPOT_SEQUEL_HOLD) {
        SpotOutcome good = spot_experiment_expected(course->sensing.ports, experiment);
        return ends_in_balance || (spot_outcome_same_values(outcome, &good) && sags(course, waves));
    }
    if (experiment->sequel == SPOT_SEQUEL_BURST) {
        return spot_experiment_written_cell(experiment) < SPOT_BENCH_CELLS &&
               write_falls_back_late(course, waves, outcome);
    }
    return experiment->depth == 0 ? ends_in_balance
                                  : read_hangs_on_late_tip(course, waves, reading);
}
