#include "injector/campaign/stages.h"

#include "injector/spice/ngspice_solver.h"
#include "injector/table/cache.h"
#include "injector/table/table_solver.h"

#include <stdlib.h>

/* Part of a cached measurement's key. Raise it when the curves change their places or meaning. */
enum { CURVES_FORMAT = 2 };

typedef struct {
    SpotDeviceTables *tables;
    bool *failed; /* for each entry */
} Stage;

/* A task is one direction of one entry. The reply says whether its curves follow. */
static SpotStatus work(void *context, size_t task, SpotSolver *solver, SpotText *reply,
                       SpotError *error) {
    const SpotDeviceTables *tables = ((const Stage *)context)->tables;
    const SpotTableEntry *entry = &tables->entries[task / 2];
    const char *version = NULL;
    SPOT_TRY(spot_ngspice_solver_version(solver, &version, error));
    SPOT_AUTO_FREE char *key =
        spot_format("spotfp %s, curves %d, %s, direction %zu, thresholds %d\n%s", SPOTFP_VERSION,
                    CURVES_FORMAT, version, task % 2, tables->with_thresholds, entry->key);
    size_t size = spot_entry_floats(entry) * sizeof(float);
    SPOT_AUTO_FREE float *curves = spot_alloc(size, 1);
    SpotStatus status = SPOT_OK;
    if (!spot_cache_read(key, curves, size)) {
        status = spot_curves_measure(&entry->specimen, task % 2, tables->with_thresholds, solver,
                                     curves, error);
        if (status == SPOT_OK) {
            spot_cache_write(key, curves, size);
        }
    }
    spot_text_add_bytes(reply, &(bool){status == SPOT_OK}, sizeof(bool));
    spot_text_add_bytes(reply, curves, size);
    return status == SPOT_UNRESOLVED ? SPOT_OK : status;
}

static SpotStatus done(void *context, size_t task, const char *reply, SpotError *error) {
    (void)error;
    Stage *run = context;
    SpotTableEntry *entry = &run->tables->entries[task / 2];
    size_t floats = spot_entry_floats(entry);
    bool measured = false;
    spot_message_take(&reply, &measured, sizeof measured);
    run->failed[task / 2] = run->failed[task / 2] || !measured;
    entry->curves = entry->curves ? entry->curves : spot_alloc(2 * floats, sizeof(float));
    spot_message_take(&reply, entry->curves + task % 2 * floats, floats * sizeof(float));
    return SPOT_OK;
}

/* This also fills the tables, once, for every runner to inherit. */
static void tell_undescribed(const SpotCatalog *catalog, SpotDeviceTables *tables,
                             const SpotWatcher *watcher) {
    for (size_t i = 0; i < catalog->corner_count; i++) {
        const SpotCatalogCorner *corner = &catalog->corners[i];
        if (!corner->problem && !spot_tables_describe(tables, corner)) {
            SPOT_AUTO_FREE char *text =
                spot_format("at corner %s the cell has a device that tables cannot "
                            "describe, so ngspice does all the work there",
                            corner->name);
            spot_watcher_message(watcher, text);
        }
    }
}

SpotStatus spot_stage_tables(const SpotCatalog *catalog, SpotPool *pool, SpotError *error) {
    SpotDeviceTables *tables = &pool->tables;
    if (tables->count > 0) {
        return SPOT_OK;
    }
    for (size_t i = 0; i < catalog->corner_count; i++) {
        const SpotCatalogCorner *corner = &catalog->corners[i];
        if (!corner->problem) {
            spot_tables_add(tables, &corner->cell, corner->celsius, corner->vdd_volts);
        }
    }
    SPOT_AUTO_FREE bool *failed = spot_alloc(tables->count, sizeof *failed);
    SpotTasks tasks = {2 * tables->count, &(Stage){tables, failed}, work, done,
                       .stage = "Measuring the transistors"};
    SpotStatus status = spot_pool_run(pool, &tasks, error);
    for (size_t i = 0; i < tables->count; i++) {
        if (failed[i] || status != SPOT_OK) {
            free(tables->entries[i].curves);
            tables->entries[i].curves = NULL;
        }
    }
    SPOT_TRY(status);
    tell_undescribed(catalog, tables, &pool->watcher);
    return SPOT_OK;
}

SpotSolver *spot_stage_table_solver(SpotPool *pool, const SpotCatalogCorner *corner,
                                    SpotSolver *runners) {
    return spot_tables_describe(&pool->tables, corner)
               ? spot_table_solver_new(&pool->tables, corner->vdd_volts, runners)
               : NULL;
}
