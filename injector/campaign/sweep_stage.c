#include "injector/campaign/stages.h"

#include "classifier/classify.h"
#include "injector/sweep/sweep.h"

#include <stdlib.h>
#include <string.h>

static const char stage[] = "Sweeping the defects";

typedef struct {
    SpotCatalog *catalog;
    SpotStore *store;
    SpotPool *pool;
    const SpotUnits *units;
    double total_cost;
    double finished_cost;
    size_t finished;
    bool failure_told;
} Stage;

/* The reply is each result followed by its bands, then why a simulation failed, if one did. */
static SpotStatus work(void *context, size_t task, SpotSolver *solver, SpotText *reply,
                       SpotError *error) {
    const Stage *run = context;
    const SpotUnit *unit = &run->units->items[task];
    SpotBench bench = spot_bench_of(run->catalog, &run->catalog->responses[unit->response]);
    SPOT_AUTO(spot_behaviour_free)
    SpotBehaviour swept = {spot_alloc(unit->count, sizeof(SpotResult)), unit->count};
    SPOT_AUTO(spot_text_free) SpotText failure = {0};
    for (size_t i = 0; i < unit->count; i++) {
        swept.results[i].experiment = unit->experiments[i];
    }
    SpotSweepMethod method = {.grid_step = run->catalog->grid_step,
                              .fast_bench = run->catalog->grid_step == 0,
                              .tables = spot_stage_table_solver(run->pool, bench.corner, solver),
                              .is_draft = unit->solver == SPOT_SOLVER_DRAFT};
    SpotStatus status = spot_sweep_run(&bench, solver, method, &swept, &failure, error);
    spot_solver_free(&method.tables);
    for (size_t i = 0; i < unit->count; i++) {
        const SpotResult *result = &swept.results[i];
        spot_text_add_bytes(reply, result, sizeof *result);
        spot_text_add_bytes(reply, result->bands, result->band_count * sizeof(SpotBand));
    }
    spot_text_add(reply, spot_text_get(&failure));
    return status;
}

/* Where the defect is absent, anything but the good outcome would be the bench's own fault. */
static SpotStatus check_harmless_end(const SpotCatalog *catalog, const SpotResponse *response,
                                     const SpotResult *result, SpotError *error) {
    const SpotOutcome *outcome =
        spot_result_at(result, spot_response_harmless_point(catalog, response));
    SpotOutcome expected = spot_experiment_expected(&catalog->ports, &result->experiment);
    if (outcome->unresolved || spot_outcome_same_values(outcome, &expected)) {
        return SPOT_OK;
    }
    SPOT_AUTO(spot_text_free) SpotText text = {0};
    spot_experiment_describe(&result->experiment, &text);
    spot_text_add(&text, ": gives ");
    spot_outcome_describe(&result->experiment, outcome, &text);
    return SPOT_REFUSE(
        error,
        "an operation fails at the harmless end of %s, at corner %s.\n  %s\nThe bench "
        "has too little margin; a longer precharge_seconds or pulse_seconds may help.",
        catalog->defects[response->defect].name, catalog->corners[response->corner].name,
        text.data);
}

static void tell_failure(Stage *run, const SpotResponse *response, const char *failure) {
    if (failure[0] != '\0' && !run->failure_told) {
        SPOT_AUTO_FREE char *text =
            spot_format("a simulation of %s is unresolved: %s",
                        run->catalog->defects[response->defect].name, failure);
        spot_watcher_message(&run->pool->watcher, text);
        run->failure_told = true;
    }
}

/* Puts a response's faults in their place among those of the other finished responses, and returns
 * it.
 */
static size_t add_faults(SpotCatalog *catalog, SpotResponse *response) {
    SpotCatalog alone = *catalog;
    alone.responses = response;
    alone.response_count = 1;
    alone.faults = NULL;
    alone.fault_count = 0;
    spot_catalog_classify(&alone);
    size_t at = 0;
    for (const SpotResponse *earlier = catalog->responses; earlier < response; earlier++) {
        while (at < catalog->fault_count &&
               spot_fault_is_of(catalog, &catalog->faults[at], earlier)) {
            at++;
        }
    }
    size_t later = catalog->fault_count - at;
    for (size_t i = 0; i < alone.fault_count; i++) {
        SPOT_PUSH(catalog->faults, catalog->fault_count, (SpotFault){0});
    }
    if (alone.fault_count > 0) {
        SpotFault *place = catalog->faults + at;
        memmove(place + alone.fault_count, place, later * sizeof *place);
        memcpy(place, alone.faults, alone.fault_count * sizeof *place);
    }
    free(alone.faults);
    return at;
}

/* A response's last unit is stored in one step with its faults. Otherwise a reader would take a
 * finished response for one that has none. */
static SpotStatus commit(Stage *run, size_t index, SpotBehaviour *swept, SpotError *error) {
    SpotResponse *response = &run->catalog->responses[index];
    SPOT_AUTO_FREE SpotResult *results = spot_alloc(swept->count, sizeof *results);
    /* The response takes over the bands; these copies only look at them. */
    memcpy(results, swept->results, swept->count * sizeof *results);
    spot_behaviour_add(&response->behaviour, swept->results, swept->count);
    size_t first_changed = spot_response_is_finished(response) ? add_faults(run->catalog, response)
                                                               : SPOT_NO_FAULT_CHANGED;
    return spot_store_add_results(run->store, index, results, swept->count, run->catalog,
                                  first_changed, error);
}

static SpotStatus done(void *context, size_t task, const char *reply, SpotError *error) {
    Stage *run = context;
    const SpotUnit *unit = &run->units->items[task];
    SpotResponse *response = &run->catalog->responses[unit->response];
    SPOT_AUTO(spot_behaviour_free)
    SpotBehaviour swept = {spot_alloc(unit->count, sizeof(SpotResult)), unit->count};
    for (size_t i = 0; i < unit->count; i++) {
        SpotResult *result = &swept.results[i];
        spot_message_take(&reply, result, sizeof *result);
        result->bands = spot_message_take_array(&reply, result->band_count, sizeof(SpotBand));
    }
    tell_failure(run, response, reply);
    for (size_t i = 0; i < unit->count; i++) {
        SPOT_TRY(check_harmless_end(run->catalog, response, &swept.results[i], error));
    }
    SPOT_TRY(commit(run, unit->response, &swept, error));
    run->finished_cost += unit->cost;
    bool last = ++run->finished == run->units->count;
    spot_watcher_progress(&run->pool->watcher, stage,
                          last ? 1 : run->finished_cost / run->total_cost);
    return SPOT_OK;
}

/* A runner keeps the tables of only a few corners filled, so it takes them one after the other. The
 * copies borrow the units' experiments. */
static SpotUnit *by_corner(const SpotCatalog *catalog, const SpotUnits *units) {
    SpotUnit *ordered = spot_alloc(units->count, sizeof *ordered);
    for (size_t corner = 0, count = 0; corner < catalog->corner_count; corner++) {
        for (size_t i = 0; i < units->count; i++) {
            if (catalog->responses[units->items[i].response].corner == corner) {
                ordered[count++] = units->items[i];
            }
        }
    }
    return ordered;
}

SpotStatus spot_stage_sweep(SpotCatalog *catalog, SpotStore *store, const SpotUnits *units,
                            SpotPool *pool, SpotError *error) {
    SPOT_AUTO_FREE SpotUnit *items = by_corner(catalog, units);
    SpotUnits ordered = {items, units->count};
    Stage run = {.catalog = catalog, .store = store, .pool = pool, .units = &ordered};
    for (size_t i = 0; i < units->count; i++) {
        run.total_cost += units->items[i].cost;
    }
    if (units->count > 0) {
        spot_watcher_progress(&pool->watcher, stage, 0);
    }
    SpotTasks tasks = {units->count, &run, work, .done = done};
    return spot_pool_run(pool, &tasks, error);
}
