#include "injector/campaign/stages.h"

#include "injector/sizing/survey.h"

enum { CHECKS_PER_TASK = 32 };

typedef struct {
    size_t corner;
    SpotExperiment experiment;
} Check;

typedef struct {
    const SpotCatalog *catalog;
    SpotPool *pool;
    Check *checks;
    size_t count;
} Verification;

static int compare_checks(const void *left_check, const void *right_check) {
    const Check *left = left_check;
    const Check *right = right_check;
    return SPOT_FIRST_ORDER(SPOT_ORDER(left->corner, right->corner),
                            spot_experiment_compare(&left->experiment, &right->experiment));
}

static Check *list_checks(const SpotCatalog *catalog, const SpotUnits *units, size_t *count) {
    Check *checks = NULL;
    for (size_t i = 0; i < units->count; i++) {
        const SpotUnit *unit = &units->items[i];
        for (size_t j = 0; j < unit->count; j++) {
            Check check = {catalog->responses[unit->response].corner, unit->experiments[j]};
            check.experiment.floating = SPOT_FLOAT_NONE;
            check.experiment.observed = check.experiment.cells;
            if (check.experiment.sequel == SPOT_SEQUEL_NONE) {
                SPOT_PUSH(checks, *count, check);
            }
        }
    }
    *count = spot_sort_unique(checks, *count, sizeof *checks, compare_checks);
    return checks;
}

static SpotStatus run_check(const Verification *verification, const Check *check,
                            SpotSolver *solver, SpotError *error) {
    SpotBench bench = spot_bench_good(verification->catalog, check->corner);
    SPOT_AUTO(spot_waves_free) SpotWaves waves = {0};
    if (spot_bench_experiment(&bench, solver, &check->experiment, true, 0, &waves, error) !=
        SPOT_OK) {
        return SPOT_FAIL(error, "cannot simulate the defect-free bench at corner %s: %s",
                         bench.corner->name, error->message);
    }
    SpotSensing sensing = spot_bench_sensing(&bench);
    SpotReading reading = spot_reading_take(&sensing, &check->experiment, &waves);
    SPOT_AUTO_FREE char *failure = spot_reading_failure(&sensing, &check->experiment, &reading);
    if (failure) {
        return SPOT_REFUSE(error,
                           "an operation fails on the defect-free bench at corner %s.\n  %s\n"
                           "'spotfp inspect' shows the bench's figures and the cell's margins.",
                           bench.corner->name, failure);
    }
    return SPOT_OK;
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
        spot_solver_free(&tables);
        SPOT_TRY(passed ? SPOT_OK : run_check(verification, check, solver, error));
    }
    return SPOT_OK;
}

SpotStatus spot_stage_verify(const SpotCatalog *catalog, const SpotUnits *units, SpotPool *pool,
                             SpotError *error) {
    size_t count = 0;
    SPOT_AUTO_FREE Check *checks = list_checks(catalog, units, &count);
    Verification verification = {catalog, pool, checks, count};
    SpotTasks tasks = {(count + CHECKS_PER_TASK - 1) / CHECKS_PER_TASK, &verification, work,
                       .stage = "Checking the good cell"};
    return spot_pool_run(pool, &tasks, error);
}
