#include "injector/table/stepper.h"

#include <math.h>

/* In supplies. A point may miss its prediction by this much; its own error is about a tenth of
 * that. A step aims at a third of it, so that few have to be repeated. */
#define MISS 0.007
#define AFTERMATH_MISS 0.045
#define AIM 3
/* The same in logic. There a node inside a stack may also be kicked beyond the tables for an
 * instant, which does not move the gate's output. */
#define LOGIC_MISS 0.045
#define LOGIC_AFTERMATH_MISS 0.135
/* A correction below this share of the allowed miss ends Newton's method. */
#define SETTLED 0.6
#define MOVE_LIMIT 0.2

/* In the analysis's steps. The error is under control, so a step may be twice the longest. */
#define FIRST_STEP (1.0 / 6)
#define FINEST_STEP (1.0 / 100)
#define FINEST_LOGIC_STEP (1.0 / 16)
#define LEAST_STEP 1e-5
#define LONGEST_FACTOR 2

enum { JUMP_MISSES = 5, MAX_PASSES = 10, PASSES_PER_STRETCH = 2000 };

static double lesser(double one, double other) {
    return one < other ? one : other;
}

/* With steps h, h1 and h2, and w = h / h1, the parabola through the last three points gives the
 * prediction, and h dq/dt = (1 + 2w) / (1 + w) (q - q1) - w² / (1 + w) (q1 - q2). With only one
 * point to go by, w = 0 makes that Euler's backward rule. */
static void begin_step(SpotStepper *stepper, double wanted_seconds, SpotLanes *lanes, int lane) {
    const SpotStretch *stretch = &stepper->schedule->stretches[stepper->stretch];
    double rest = stretch->seconds - stepper->elapsed_seconds;
    double h = lesser(wanted_seconds, LONGEST_FACTOR * stretch->longest_step_seconds);
    stepper->ends_stretch = h * 1.05 >= rest;
    h = stepper->ends_stretch ? rest : lesser(h, rest / 2);
    double h1 = stepper->seconds[1];
    double h2 = stepper->seconds[2];
    double w = stepper->smooth_points > 1 ? h / h1 : 0;
    double bend = stepper->smooth_points > 2 ? h * (h + h1) / (h1 + h2) : 0;
    double scale = 1 / (h * (1 + w));
    stepper->seconds[0] = h;
    stepper->passes = 0;
    lanes->trend[0].lane[lane] = w + bend / h1;
    lanes->trend[1].lane[lane] = -bend / h2;
    lanes->rate[0][lane] = (float)((1 + 2 * w) * scale);
    lanes->rate[1][lane] = (float)(w * w * scale);
    lanes->restarted[lane] = -1;
}

SpotStepper spot_stepper_start(const SpotSchedule *schedule, const SpotAnalysis *analysis,
                               double supply_volts, SpotLanes *lanes, int lane) {
    double step = analysis->step_seconds;
    SpotStepper stepper = {
        .schedule = schedule,
        .supply_volts = supply_volts,
        .is_logic = analysis->is_logic,
        .step_seconds = step,
        .finest_seconds = (analysis->is_logic ? FINEST_LOGIC_STEP : FINEST_STEP) * step,
        .seconds = {step, step, step},
        .smooth_points = 1,
        .passes_left =
            schedule->stretch_count * PASSES_PER_STRETCH +
            (size_t)(spot_ticks_seconds(analysis->stop) / analysis->longest_step_seconds)};
    lanes->limit_volts[lane] = (float)(MOVE_LIMIT * supply_volts);
    lanes->accepted[lane] = -1;
    begin_step(&stepper, FIRST_STEP * step, lanes, lane);
    return stepper;
}

/* About x^(-1/3), the error's order, between a fifth and 2.4, where BDF2 is still stable. */
static double growth(double x) {
    double factor = x < 1 ? (3 + x) / (1 + 3 * x + 0.25 * (1 - x)) : 1 / sqrt(x);
    return factor < 0.2 ? 0.2 : factor;
}

static void accept(SpotStepper *stepper, double misses, SpotLanes *lanes, int lane) {
    const SpotStretch *stretch = &stepper->schedule->stretches[stepper->stretch];
    double h = stepper->seconds[0];
    double next = h * growth(AIM * misses);
    next = next < stepper->finest_seconds ? lesser(2 * h, stepper->finest_seconds) : next;
    stepper->seconds[2] = stepper->seconds[1];
    stepper->seconds[1] = h;
    /* A jump that was stepped over says nothing about what follows. */
    stepper->smooth_points =
        misses > JUMP_MISSES ? 1 : stepper->smooth_points + (stepper->smooth_points < 3);
    stepper->elapsed_seconds =
        stepper->ends_stretch ? stretch->seconds : stepper->elapsed_seconds + h;
    stepper->accepted_seconds = stretch->start_seconds + stepper->elapsed_seconds;
    lanes->accepted[lane] = -1;
    if (stepper->ends_stretch && stepper->stretch + 1 == stepper->schedule->stretch_count) {
        stepper->state = SPOT_STEPPER_DONE;
        return;
    }
    if (stepper->ends_stretch) {
        stepper->stretch++;
        stepper->elapsed_seconds = 0;
        if (stretch[1].is_bent) {
            next = lesser(next, FIRST_STEP * stepper->step_seconds);
        }
    }
    begin_step(stepper, next, lanes, lane);
}

static void retry(SpotStepper *stepper, double seconds, SpotLanes *lanes, int lane) {
    if (seconds < LEAST_STEP * stepper->step_seconds) {
        stepper->state = SPOT_STEPPER_FAILED;
    } else {
        begin_step(stepper, seconds, lanes, lane);
    }
}

static double allowed_miss(const SpotStepper *stepper) {
    if (stepper->schedule->stretches[stepper->stretch].is_aftermath) {
        return stepper->is_logic ? LOGIC_AFTERMATH_MISS : AFTERMATH_MISS;
    }
    return stepper->is_logic ? LOGIC_MISS : MISS;
}

void spot_stepper_advance(SpotStepper *stepper, SpotLanes *lanes, int lane) {
    lanes->accepted[lane] = lanes->restarted[lane] = 0;
    if (stepper->state != SPOT_STEPPER_RUNNING) {
        return;
    }
    double h = stepper->seconds[0];
    double allowed_volts = allowed_miss(stepper) * stepper->supply_volts;
    double misses = lanes->miss_volts[lane] / allowed_volts;
    bool settled = lanes->move_volts[lane] < SETTLED * allowed_volts;
    bool can_shorten = h > 1.1 * stepper->finest_seconds;
    if (--stepper->passes_left == 0) {
        stepper->state = SPOT_STEPPER_FAILED;
    } else if (misses > 1 && can_shorten) {
        retry(stepper, fmax(h * growth(AIM * misses), stepper->finest_seconds), lanes, lane);
    } else if (settled && (stepper->is_logic || !lanes->outside[lane])) {
        accept(stepper, misses, lanes, lane);
    } else if (++stepper->passes == MAX_PASSES) {
        retry(stepper, h / 8, lanes, lane);
    }
}
