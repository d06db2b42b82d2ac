/* Sweeps a sample of a catalog's experiments again on a grid, and compares the outcomes.
 *
 *     sweep_audit DIR EVERY GRID_STEP plain|fast JOBS
 *
 * It takes every EVERYth experiment, so each defect is there in proportion. `plain` is exactly what
 * `--sweep grid` runs; `fast` has the default sweep's reduced bench, and so checks the search
 * alone. Prints each disagreement, then "name value" lines. The status is 1 after a disagreement.
 */
#include "fp_db/store/store.h"
#include "injector/campaign/pool.h"
#include "injector/sweep/sweep.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Two scale steps are 2%. */
enum { BOUNDARY_POINTS = 2 };

typedef struct {
    const SpotResponse *response;
    const SpotResult *result;
} Pick;

typedef struct {
    size_t compared;
    size_t different;
} Tally;

typedef struct {
    SpotCatalog catalog;
    SpotSweepMethod method;
    Pick *picks;
    size_t pick_count;
    size_t experiments;
    Tally tally;
} Audit;

static bool near_boundary(const SpotResult *result, int point) {
    for (size_t i = 1; i < result->band_count; i++) {
        if (point >= result->bands[i].first - BOUNDARY_POINTS &&
            point < result->bands[i].first + BOUNDARY_POINTS) {
            return true;
        }
    }
    return false;
}

static Tally compare(const Audit *audit, Pick pick, const SpotResult *grid, SpotText *lines) {
    SpotOhmScale scale = spot_ohm_scale_of(&audit->catalog.params);
    Tally tally = {0};
    for (int point = 0; point <= scale.last; point++) {
        bool probed = point == 0 || point == scale.last ||
                      (scale.offset + point) % (int)audit->method.grid_step == 0;
        if (!probed || near_boundary(pick.result, point)) {
            continue;
        }
        tally.compared++;
        const SpotOutcome *stored = spot_result_at(pick.result, point);
        const SpotOutcome *found = spot_result_at(grid, point);
        if (!spot_outcome_same_effect(&grid->experiment, stored, found) || found->unresolved) {
            tally.different++;
            spot_text_printf(lines, "%s at %g ohms (",
                             audit->catalog.defects[pick.response->defect].name,
                             spot_scale_ohms(scale, point));
            spot_experiment_describe(&grid->experiment, lines);
            spot_text_add(lines, ") has ");
            spot_outcome_describe(&grid->experiment, stored, lines);
            spot_text_add(lines, " but the grid gives ");
            spot_outcome_describe(&grid->experiment, found, lines);
            spot_text_add(lines, "\n");
        }
    }
    return tally;
}

static SpotStatus work(void *context, size_t task, SpotSolver *solver, SpotText *reply,
                       SpotError *error) {
    const Audit *audit = context;
    Pick pick = audit->picks[task];
    SpotBench bench = spot_bench_of(&audit->catalog, pick.response);
    SpotResult grid = {.experiment = pick.result->experiment};
    SpotText lines = {0};
    SpotStatus status =
        spot_sweep_run(&bench, solver, audit->method, &(SpotBehaviour){&grid, 1}, &lines, error);
    if (status == SPOT_OK) {
        Tally tally = compare(audit, pick, &grid, &lines);
        spot_text_add_bytes(reply, &tally, sizeof tally);
        spot_text_add(reply, spot_text_get(&lines));
    }
    spot_text_free(&lines);
    free(grid.bands);
    return status;
}

static SpotStatus done(void *context, size_t task, const char *reply, SpotError *error) {
    (void)task, (void)error;
    Audit *audit = context;
    Tally tally;
    spot_message_take(&reply, &tally, sizeof tally);
    audit->tally.compared += tally.compared;
    audit->tally.different += tally.different;
    fputs(reply, stdout);
    fflush(stdout);
    return SPOT_OK;
}

/* A grid of bursts or long holds would take longer than all the rest. Replay checks those. */
static void pick_sample(Audit *audit, size_t every) {
    for (size_t i = 0; i < audit->catalog.response_count; i++) {
        const SpotResponse *response = &audit->catalog.responses[i];
        for (size_t j = 0; j < response->behaviour.count; j++) {
            if (response->behaviour.results[j].experiment.sequel == SPOT_SEQUEL_NONE &&
                audit->experiments++ % every == every / 2) {
                SPOT_PUSH(audit->picks, audit->pick_count,
                          (Pick){response, &response->behaviour.results[j]});
            }
        }
    }
}

int main(int argc, char **argv) {
    size_t every = argc == 6 ? strtoul(argv[2], NULL, 10) : 0;
    size_t step = argc == 6 ? strtoul(argv[3], NULL, 10) : 0;
    if (every == 0 || step == 0) {
        fputs("Usage: sweep_audit DIR EVERY GRID_STEP plain|fast JOBS\n", stderr);
        return SPOT_BAD_INPUT;
    }
    Audit audit = {.method = {step, strcmp(argv[4], "fast") == 0}};
    SpotPool pool = {.jobs = strtoul(argv[5], NULL, 10)};
    SpotError error = {0};
    SpotStatus status = spot_catalog_load(argv[1], SPOT_LOAD_BEHAVIOUR, &audit.catalog, &error);
    if (status == SPOT_OK) {
        pick_sample(&audit, every);
        status = spot_pool_run(&pool, &(SpotTasks){audit.pick_count, &audit, work, .done = done},
                               &error);
    }
    if (status == SPOT_OK) {
        printf("experiments %zu\nsampled %zu\ntransients %zu\ncompared %zu\ndifferent %zu\n",
               audit.experiments, audit.pick_count, pool.usage.transients, audit.tally.compared,
               audit.tally.different);
        status = audit.tally.different > 0 ? SPOT_FAILED : SPOT_OK;
    } else {
        fprintf(stderr, "sweep_audit: %s\n", error.message);
    }
    free(audit.picks);
    spot_error_clear(&error);
    spot_catalog_free(&audit.catalog);
    return (int)status;
}
