#include "injector/table/transient.h"

#include "base/memory.h"
#include "injector/table/stepper.h"

#include <assert.h>
#include <stdlib.h>

#ifdef __SSE__
#include <xmmintrin.h>
#endif

/* The operating point. Its moves, in supplies, shrink with each pass, which ends a swing between
 * two flat parts of a leakage curve. */
enum { MAX_OPERATING_PASSES = 100 };
#define FIRST_MOVE 0.3F
#define MOVE_DECAY 0.93F
#define OPERATING_SETTLED 3e-4

typedef struct {
    SpotLanes lanes;
    const SpotTableProblem *problem;
    SpotStepper steppers[SPOT_LANES];
    /* For each lane, its accepted points one after another: the time, then each probe. */
    double *points[SPOT_LANES];
    size_t point_counts[SPOT_LANES];
} Batch;

static void drive_sources(Batch *batch, int lane, size_t stretch, double share) {
    const SpotTableProblem *problem = batch->problem;
    size_t count = problem->schedule->source_count;
    const double *from = problem->schedule->volts + stretch * count;
    for (size_t i = 0; i < count; i++) {
        uint32_t node = problem->equations->node_of[problem->network->sources[i].node];
        batch->lanes.nodes[node].volts[0].lane[lane] =
            from[i] + share * (from[i + count] - from[i]);
    }
}

static void keep_point(Batch *batch, int lane, double seconds) {
    const SpotAnalysis *analysis = batch->problem->analysis;
    size_t width = analysis->probe_count + 1;
    batch->points[lane] =
        spot_grow(batch->points[lane], batch->point_counts[lane], width * sizeof(double));
    double *point = batch->points[lane] + width * batch->point_counts[lane]++;
    point[0] = seconds;
    for (size_t i = 0; i < analysis->probe_count; i++) {
        uint32_t node = batch->problem->equations->node_of[analysis->probes[i].node];
        point[i + 1] = batch->lanes.nodes[node].volts[0].lane[lane];
    }
}

/* A lane that has settled is kept from moving, so that it does not matter when the others do. A
 * last pass, in which none moves, gives the charges. */
static void find_operating_point(Batch *batch, bool settled[SPOT_LANES]) {
    const SpotTableProblem *problem = batch->problem;
    SpotLanes *lanes = &batch->lanes;
    float supply = (float)problem->supply_volts;
    lanes->clamped = lanes->linear = true;
    lanes->limit_volts = (SpotFloats){0} + 2 * supply;
    problem->pass(problem->equations, lanes);
    lanes->linear = false;
    lanes->limit_volts = (SpotFloats){0} + FIRST_MOVE * supply;
    bool any = true;
    for (int pass = 0; pass < MAX_OPERATING_PASSES && any; pass++) {
        problem->pass(problem->equations, lanes);
        any = false;
        for (int lane = 0; lane < SPOT_LANES; lane++) {
            if (lanes->move_volts[lane] < OPERATING_SETTLED * supply && !lanes->outside[lane]) {
                settled[lane] = true;
            }
            lanes->limit_volts[lane] *= settled[lane] ? 0 : MOVE_DECAY;
            any = any || !settled[lane];
        }
    }
    problem->pass(problem->equations, lanes);
    lanes->clamped = false;
}

static void step_through(Batch *batch) {
    const SpotTableProblem *problem = batch->problem;
    for (bool running = true; running;) {
        problem->pass(problem->equations, &batch->lanes);
        running = false;
        for (int lane = 0; lane < SPOT_LANES; lane++) {
            SpotStepper *stepper = &batch->steppers[lane];
            spot_stepper_advance(stepper, &batch->lanes, lane);
            if (batch->lanes.accepted[lane]) {
                keep_point(batch, lane, stepper->accepted_seconds);
            }
            if (batch->lanes.restarted[lane]) {
                drive_sources(batch, lane, stepper->stretch, spot_stepper_share(stepper));
            }
            running = running || stepper->state == SPOT_STEPPER_RUNNING;
        }
    }
}

static void simulate(Batch *batch, size_t count) {
    const SpotTableProblem *problem = batch->problem;
    for (int lane = 0; lane < SPOT_LANES; lane++) {
        drive_sources(batch, lane, 0, 0);
    }
    bool settled[SPOT_LANES] = {0};
    find_operating_point(batch, settled);
    for (int lane = 0; lane < SPOT_LANES; lane++) {
        SpotStepper *stepper = &batch->steppers[lane];
        keep_point(batch, lane, 0);
        *stepper = spot_stepper_start(problem->schedule, problem->analysis, problem->supply_volts,
                                      &batch->lanes, lane);
        drive_sources(batch, lane, 0, spot_stepper_share(stepper));
        if (!settled[lane] || (size_t)lane >= count) {
            stepper->state = SPOT_STEPPER_FAILED;
        }
    }
    step_through(batch);
}

static SpotWaves waves_of(const Batch *batch, size_t lane) {
    size_t count = batch->point_counts[lane];
    SpotWaves waves = spot_waves_new(batch->problem->analysis->probe_count, count);
    const double *point = batch->points[lane];
    for (size_t i = 0; i < count; i++) {
        waves.seconds[i] = *point++;
        for (size_t signal = 0; signal < waves.signal_count; signal++) {
            waves.volts[signal * count + i] = *point++;
        }
    }
    return waves;
}

/* NULL if no run shifts a threshold. */
static SpotFloats *gather_shifts(const SpotEquations *equations, const SpotRunValues *values,
                                 size_t count) {
    SpotFloats *shifts = NULL;
    for (size_t lane = 0; lane < count; lane++) {
        for (size_t i = 0; values[lane].threshold_volts && i < equations->transistor_count; i++) {
            shifts =
                shifts ? shifts : spot_alloc_aligned(equations->transistor_count, sizeof *shifts);
            shifts[i][lane] = (float)values[lane].threshold_volts[equations->transistors[i].device];
        }
    }
    return shifts;
}

/* The charge on a line that has decayed to nothing is a subnormal float, which many processors are
 * very slow with. They are flushed to zero, by every kernel alike. */
static void simulate_flushing(Batch *batch, size_t count) {
#ifdef __SSE__
    unsigned mode = _MM_GET_FLUSH_ZERO_MODE();
    _MM_SET_FLUSH_ZERO_MODE(_MM_FLUSH_ZERO_ON);
    simulate(batch, count);
    _MM_SET_FLUSH_ZERO_MODE(mode);
#else
    simulate(batch, count);
#endif
}

void spot_table_transient(const SpotTableProblem *problem, const SpotRunValues *values,
                          size_t count, SpotWaves *waves) {
    assert(count > 0 && count <= SPOT_LANES);
    const SpotEquations *equations = problem->equations;
    SPOT_AUTO_FREE SpotFloats *shifts = gather_shifts(equations, values, count);
    Batch batch = {
        .problem = problem,
        .lanes = {.threshold_volts = shifts,
                  .nodes = spot_alloc_aligned(equations->node_count, sizeof(SpotLaneNode)),
                  .slots = spot_alloc_aligned(equations->slot_count, sizeof(SpotLaneSlot))}};
    for (size_t lane = 0; lane < SPOT_LANES && spot_network_has_defect(problem->network); lane++) {
        batch.lanes.defect_siemens.lane[lane] = 1 / values[lane < count ? lane : 0].defect_ohms;
    }
    simulate_flushing(&batch, count);
    for (size_t lane = 0; lane < SPOT_LANES; lane++) {
        if (lane < count) {
            bool done = batch.steppers[lane].state == SPOT_STEPPER_DONE;
            waves[lane] = done ? waves_of(&batch, lane) : (SpotWaves){0};
        }
        free(batch.points[lane]);
    }
    free(batch.lanes.nodes);
    free(batch.lanes.slots);
}
