#include "injector/campaign/stages.h"

#include "injector/bench/bench.h"

#include <stdlib.h>

enum { SHOTS_PER_TASK = 16 };

/* Of the supply: finer than a plot can show. */
#define THINNING 0.015

static const char stage[] = "Recording waveforms";

typedef struct {
    size_t corner; /* shots go by corner, as the units of the sweep do */
    size_t response;
    bool on_tables; /* in a draft, in a whole memory, and for fault-free waveforms */
    SpotRecording recording;
} Shot;

typedef struct {
    const SpotCatalog *catalog;
    SpotPool *pool;
    const SpotWatcher *watcher;
    Shot *shots;
    size_t count;
    size_t task_count;
    size_t finished;
} Stage;

static int compare_shots(const void *left_shot, const void *right_shot) {
    const Shot *left = left_shot;
    const Shot *right = right_shot;
    if (left->corner != right->corner) {
        return left->corner < right->corner ? -1 : 1;
    }
    if (left->response != right->response) {
        return left->response < right->response ? -1 : 1;
    }
    int order = spot_experiment_compare(&left->recording.experiment, &right->recording.experiment);
    return order ? order : left->recording.point - right->recording.point;
}

/* Faults are in the order of their responses. */
static void list_shots(Stage *run) {
    const SpotCatalog *catalog = run->catalog;
    Shot *shots = spot_alloc(0, sizeof *shots);
    size_t count = 0;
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
                        shots, count,
                        (Shot){response->corner, i, on_tables, {fault->witness, points[j], {0}}});
                }
            }
        }
    }
    qsort(shots, count, sizeof *shots, compare_shots);
    run->shots = shots;
    for (size_t i = 0; i < count; i++) {
        if (i + 1 == count || compare_shots(&shots[i], &shots[i + 1]) != 0) {
            shots[run->count++] = shots[i];
        }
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
        spot_solver_free(tables);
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
    spot_watcher_progress(run->watcher, stage, (double)++run->finished / (double)run->task_count);
    return SPOT_OK;
}

SpotStatus spot_stage_record(SpotCatalog *catalog, const SpotTasks *other, SpotPool *pool,
                             const SpotWatcher *watcher, SpotError *error) {
    Stage run = {.catalog = catalog, .pool = pool, .watcher = watcher};
    list_shots(&run);
    run.task_count = (run.count + SHOTS_PER_TASK - 1) / SHOTS_PER_TASK;
    SpotStatus status = SPOT_OK;
    for (size_t i = 0; i < run.count && status == SPOT_OK; i++) {
        status =
            run.shots[i].on_tables ? spot_stage_tables(catalog, pool, watcher, error) : SPOT_OK;
    }
    if (run.task_count > 0) {
        spot_watcher_progress(watcher, stage, 0);
    }
    SpotTasks tasks = {run.task_count, &run, work, done};
    status = status == SPOT_OK ? spot_pool_run_both(pool, other, &tasks, error) : status;
    for (size_t i = 0; i < run.count; i++) {
        SpotResponse *response = &catalog->responses[run.shots[i].response];
        if (run.shots[i].recording.waves.point_count > 0) {
            SPOT_PUSH(response->recordings, response->recording_count, run.shots[i].recording);
        } else {
            spot_waves_free(&run.shots[i].recording.waves);
        }
    }
    free(run.shots);
    return status;
}
