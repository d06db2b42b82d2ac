/* One lane's way through time: second-order backward differences (BDF2), with a step that follows
 * how far each point is from its prediction. It sees only the outcome of each Newton pass. */
#ifndef SPOT_INJECTOR_STEPPER_H
#define SPOT_INJECTOR_STEPPER_H

#include "injector/table/kernel/lanes.h"
#include "injector/table/schedule.h"

typedef enum { SPOT_STEPPER_RUNNING, SPOT_STEPPER_DONE, SPOT_STEPPER_FAILED } SpotStepperState;

typedef struct {
    const SpotSchedule *schedule;
    double supply_volts;
    bool is_logic;
    double step_seconds;   /* the analysis's */
    double finest_seconds; /* what is faster than this is stepped over, not followed */
    SpotStepperState state;
    size_t stretch;
    double elapsed_seconds; /* of the stretch, at the last accepted point */
    double seconds[3];      /* the step that is being solved, and the two before it */
    bool ends_stretch;
    int smooth_points; /* how many accepted points the prediction may go by: 1 to 3 */
    int passes;        /* spent on this step */
    size_t passes_left;
    double accepted_seconds; /* the time of the last accepted point */
} SpotStepper;

/* From the operating point, which the lane's history holds. It sets up the lane's first pass. */
SpotStepper spot_stepper_start(const SpotSchedule *schedule, const SpotAnalysis *analysis,
                               double supply_volts, SpotLanes *lanes, int lane);

/* Judges the lane's last pass and sets up its next. The lane's `accepted` then says whether that
 * pass gave a point, at `accepted_seconds`. */
void spot_stepper_advance(SpotStepper *stepper, SpotLanes *lanes, int lane);

/* How far through its stretch the point that is being solved lies. */
static inline double spot_stepper_share(const SpotStepper *stepper) {
    return (stepper->elapsed_seconds + stepper->seconds[0]) /
           stepper->schedule->stretches[stepper->stretch].seconds;
}

#endif
