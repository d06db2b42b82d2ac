#include "injector/campaign/stages.h"

#include "injector/sizing/survey.h"

#include <stdlib.h>

enum { CHECKS_PER_TASK = 32 };

static const char stage[] = "Checking the good cell";

typedef struct {
    size_t corner;
    SpotExperiment experiment;
} Check;

typedef struct {
    const SpotCatalog *catalog;
    SpotPool *pool;
    const SpotWatcher *watcher;
    Check *checks;
    size_t count;
    size_t task_count;
    size_t finished;
} Verification;

static int compare_checks(const void *left_check, const void *right_check) {
    const Check *left = left_check;
    const Check *right = right_check;
    if (left->corner != right->corner) {
        return left->corner < right->corner ? -1 : 1;
    }
    return spot_experiment_compare(&left->experiment, &right->experiment);
}

static void list_checks(const SpotUnits *units, Verification *verification) {
    Check *checks = spot_alloc(0, sizeof *checks);
    size_t count = 0;
    for (size_t i = 0; i < units->count; i++) {
        const SpotUnit *unit = &units->items[i];
        for (size_t j = 0; j < unit->count; j++) {
            Check check = {verification->catalog->responses[unit->response].corner,
                           unit->experiments[j]};
            check.experiment.floating = SPOT_FLOAT_NONE;
            check.experiment.observed = check.experiment.cells;
            if (check.experiment.sequel == SPOT_SEQUEL_NONE) {
                SPOT_PUSH(checks, count, check);
            }
        }
    }
    qsort(checks, count, sizeof *checks, compare_checks);
    verification->checks = checks;
    for (size_t i = 0; i < count; i++) {
        if (i + 1 == count || compare_checks(&checks[i], &checks[i + 1]) != 0) {
            checks[verification->count++] = checks[i];
        }
    }
}

static SpotStatus run_check(const Verification *verification, const Check *check,
                            SpotSolver *solver, SpotError *error) {
    SpotBench bench = spot_bench_good(verification->catalog, check->corner);
    SpotWaves waves;
    SpotStatus status =
        spot_bench_experiment(&bench, solver, &check->experiment, true, 0, &waves, error);
    if (status != SPOT_OK) {
        return SPOT_FAIL(error, "cannot simulate the defect-free bench at corner %s: %s",
                         bench.corner->name, error->message);
    }
    SpotSensing sensing = spot_bench_sensing(&bench);
    SpotReading reading = spot_reading_take(&sensing, &check->experiment, &waves);
    char *failure = spot_reading_failure(&sensing, &check->experiment, &reading);
    if (failure) {
        status = SPOT_REFUSE(error,
                             "an operation fails on the defect-free bench at corner %s.\n  %s\n"
                             "'spotfp inspect' shows the bench's figures and the cell's margins.",
                             bench.corner->name, failure);
    }
    free(failure);
    spot_waves_free(&waves);
    return status;
}

/* Only ngspice can fail a check. */
static SpotStatus work(void *context, size_t task, SpotSolver *solver, SpotText *reply,
                       SpotError *error) {
    (void)reply;
    const Verification *verification = context;
    size_t first = task * CHECKS_PER_TASK;
    for (size_t i = first; i < first + CHECKS_PER_TASK && i < verification->count; i++) {
        const Check *check = &verification->checks[i];
        SpotSolver *tables = spot_stage_table_solver(
            verification->pool, &verification->catalog->corners[check->corner], solver);
        bool passed = tables && run_check(verification, check, tables, error) == SPOT_OK;
        spot_solver_free(tables);
        SPOT_TRY(passed ? SPOT_OK : run_check(verification, check, solver, error));
    }
    return SPOT_OK;
}

static SpotStatus done(void *context, size_t task, const char *reply, SpotError *error) {
    (void)task, (void)reply, (void)error;
    Verification *verification = context;
    spot_watcher_progress(verification->watcher, stage,
                          (double)++verification->finished / (double)verification->task_count);
    return SPOT_OK;
}

SpotStatus spot_stage_verify(const SpotCatalog *catalog, const SpotUnits *units, SpotPool *pool,
                             const SpotWatcher *watcher, SpotError *error) {
    Verification verification = {.catalog = catalog, .pool = pool, .watcher = watcher};
    list_checks(units, &verification);
    verification.task_count = (verification.count + CHECKS_PER_TASK - 1) / CHECKS_PER_TASK;
    if (verification.task_count > 0) {
        spot_watcher_progress(watcher, stage, 0);
    }
    SpotTasks tasks = {verification.task_count, &verification, work, done};
    SpotStatus status = spot_pool_run(pool, &tasks, error);
    free(verification.checks);
    return status;
}
