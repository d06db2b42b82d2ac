#include "injector/campaign/stages.h"

#include "injector/bench/bench.h"

enum { SHOTS_PER_TASK = 16 };

/* Of the supply: finer than a plot can show. */
#define THINNING 0.015

typedef struct {
    size_t corner; /* shots go by corner, as the units of the sweep do */
    size_t response;
    bool on_tables; /* in a draft, in a whole memory, and for fault-free waveforms */
    SpotRecording recording;
} Shot;

typedef struct {
    const SpotCatalog *catalog;
    SpotPool *pool;
    Shot *shots;
    size_t count;
} Stage;

static int compare_shots(const void *left_shot, const void *right_shot) {
    const Shot *left = left_shot;
    const Shot *right = right_shot;
    return SPOT_FIRST_ORDER(
        SPOT_ORDER(left->corner, right->corner), SPOT_ORDER(left->response, right->response),
        spot_experiment_compare(&left->recording.experiment, &right->recording.experiment),
        left->recording.point - right->recording.point);
}

/* Faults are in the order of their responses. */
static void list_shots(Stage *run) {
    const SpotCatalog *catalog = run->catalog;
    const SpotFault *fault = catalog->faults;
    for (size_t i = 0; i < catalog->response_count && catalog->fault_count > 0; i++) {
        const SpotResponse *response = &catalog->responses[i];
        for (; fault < catalog->faults + catalog->fault_count &&
               spot_fault_is_of(catalog, fault, response);
             fault++) {
            int points[] = {fault->witness_point, spot_response_harmless_point(catalog, response)};
            for (size_t j = 0; j < SPOT_COUNT(points) && fault->has_witness; j++) {
                bool on_tables =
                    fault->solver >=
                    (j == 0 && !catalog->macro.name ? SPOT_SOLVER_DRAFT : SPOT_SOLVER_SCREENED);
                if (!spot_response_recording(response, &fault->witness, points[j])) {
                    SPOT_PUSH(
                        run->shots, run->count,
                        (Shot){response->corner, i, on_tables, {fault->witness, points[j], {0}}});
                }
            }
        }
    }
    if (run->shots) {
        run->count = spot_sort_unique(run->shots, run->count, sizeof *run->shots, compare_shots);
    }
}

static SpotStatus work(void *context, size_t task, SpotSolver *solver, SpotText *reply,
                       SpotError *error) {
    const Stage *run = context;
    const SpotCatalog *catalog = run->catalog;
    for (size_t i = task * SHOTS_PER_TASK; i < (task + 1) * SHOTS_PER_TASK && i < run->count; i++) {
        const Shot *shot = &run->shots[i];
        SpotBench bench = spot_bench_of(catalog, &catalog->responses[shot->response]);
        double ohms = spot_scale_ohms(spot_ohm_scale_of(&catalog->params), shot->recording.point);
        SpotWaves waves;
        SpotSolver *tables =
            shot->on_tables ? spot_stage_table_solver(run->pool, bench.corner, solver) : NULL;
        SpotStatus status =
            spot_bench_experiment(&bench, tables ? tables : solver, &shot->recording.experiment,
                                  catalog->grid_step == 0, ohms, &waves, error);
        spot_solver_free(&tables);
        if (status != SPOT_OK && status != SPOT_UNRESOLVED) {
            return status;
        }
        SPOT_AUTO(spot_waves_free) SpotWaves thin = {0};
        if (status == SPOT_OK) {
            thin = spot_waves_thin(&waves, THINNING * bench.corner->vdd_volts);
        }
        spot_waves_pack(&thin, reply);
        spot_waves_free(&waves);
    }
    return SPOT_OK;
}

static SpotStatus done(void *context, size_t task, const char *reply, SpotError *error) {
    (void)error;
    Stage *run = context;
    for (size_t i = task * SHOTS_PER_TASK; i < (task + 1) * SHOTS_PER_TASK && i < run->count; i++) {
        run->shots[i].recording.waves = spot_waves_unpack(&reply);
    }
    return SPOT_OK;
}

SpotStatus spot_stage_record(SpotCatalog *catalog, const SpotTasks *other, SpotPool *pool,
                             SpotError *error) {
    Stage run = {.catalog = catalog, .pool = pool};
    list_shots(&run);
    SPOT_AUTO_FREE Shot *shots = run.shots;
    size_t count = run.count;
    for (size_t i = 0; i < count; i++) {
        SPOT_TRY(shots[i].on_tables ? spot_stage_tables(catalog, pool, error) : SPOT_OK);
    }
    SpotTasks tasks = {(count + SHOTS_PER_TASK - 1) / SHOTS_PER_TASK, &run, work, done,
                       .stage = count > 0 ? "Recording waveforms" : NULL};
    SpotStatus status = spot_pool_run_both(pool, other, &tasks, error);
    for (size_t i = 0; i < count; i++) {
        SpotResponse *response = &catalog->responses[shots[i].response];
        if (shots[i].recording.waves.point_count > 0) {
            SPOT_PUSH(response->recordings, response->recording_count, shots[i].recording);
        } else {
            spot_waves_free(&shots[i].recording.waves);
        }
    }
    return status;
}
