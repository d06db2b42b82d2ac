#include "injector/campaign/campaign.h"

#include "classifier/classify.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const SpotResponse *find_response(const SpotCatalog *catalog, const char *defect,
                                         const char *corner) {
    for (size_t i = 0; i < catalog->response_count; i++) {
        const SpotResponse *response = &catalog->responses[i];
        if (strcmp(catalog->defects[response->defect].name, defect) == 0 &&
            strcmp(catalog->corners[response->corner].name, corner) == 0) {
            return response;
        }
    }
    return NULL;
}

const SpotResponse *spot_response_counterpart(const SpotCatalog *catalog,
                                              const SpotResponse *response,
                                              const SpotCatalog *other) {
    return find_response(other, catalog->defects[response->defect].name,
                         catalog->corners[response->corner].name);
}

SpotStatus spot_campaign_load(const char *folder, const SpotCatalog *catalog, SpotLoad what,
                              SpotCatalog *stored, SpotError *error) {
    SPOT_TRY(spot_catalog_load(folder, what, stored, error));
    SPOT_AUTO_FREE char *conflict = spot_catalog_conflict(catalog, stored);
    if (conflict) {
        return SPOT_REFUSE(error,
                           "%s holds a catalog of other inputs: %s. Choose another folder with "
                           "-o, or replace it with --force",
                           folder, conflict);
    }
    return SPOT_OK;
}

/* Absorbing moves responses, so the units find theirs again by name. The names stay where they are.
 */
static void absorb_stored(SpotCatalog *catalog, SpotCatalog *stored, SpotUnits *units) {
    SPOT_AUTO_FREE const char **names = spot_alloc(2 * units->count, sizeof *names);
    for (size_t i = 0; i < units->count; i++) {
        const SpotResponse *response = &catalog->responses[units->items[i].response];
        names[2 * i] = catalog->defects[response->defect].name;
        names[2 * i + 1] = catalog->corners[response->corner].name;
    }
    spot_catalog_absorb(catalog, stored);
    for (size_t i = 0; i < units->count; i++) {
        units->items[i].response =
            (size_t)(find_response(catalog, names[2 * i], names[2 * i + 1]) - catalog->responses);
    }
}

static SpotStatus resume(const SpotCampaign *campaign, SpotCatalog *catalog, SpotUnits *units,
                         SpotError *error) {
    SPOT_AUTO(spot_catalog_free) SpotCatalog stored = {0};
    SpotStatus status =
        spot_campaign_load(campaign->folder, catalog, SPOT_LOAD_ALL, &stored, error);
    if (status == SPOT_OK) {
        /* A whole catalog does not turn into a shard because a shard's work is added to it. */
        if (stored.shard == 0) {
            catalog->shard = catalog->shard_count = 0;
        }
        absorb_stored(catalog, &stored, units);
    } else if (status == SPOT_BAD_INPUT && campaign->force) {
        spot_error_clear(error);
        status = SPOT_OK;
    }
    return status;
}

static void copy_unit(const SpotUnit *unit, const SpotBehaviour *from, SpotBehaviour *into) {
    SPOT_AUTO_FREE SpotResult *copies = spot_alloc(unit->count, sizeof *copies);
    for (size_t i = 0; i < unit->count; i++) {
        const SpotResult *result = spot_behaviour_find(from, &unit->experiments[i]);
        copies[i] = (SpotResult){result->experiment, NULL, 0, result->transients, result->solver};
        for (size_t j = 0; j < result->band_count; j++) {
            SPOT_PUSH(copies[i].bands, copies[i].band_count, result->bands[j]);
        }
    }
    spot_behaviour_remove(into, unit->experiments, unit->count);
    spot_behaviour_add(into, copies, unit->count);
}

static SpotStatus reuse(const char *folder, SpotCatalog *catalog, const SpotUnits *units,
                        SpotError *error) {
    SPOT_AUTO(spot_catalog_free) SpotCatalog other = {0};
    SPOT_TRY(spot_catalog_load(folder, SPOT_LOAD_BEHAVIOUR, &other, error));
    SPOT_AUTO_FREE char *conflict = spot_catalog_conflict(catalog, &other);
    if (conflict) {
        return SPOT_REFUSE(error, "cannot reuse %s, a catalog of other inputs: %s", folder,
                           conflict);
    }
    for (size_t i = 0; i < units->count; i++) {
        const SpotUnit *unit = &units->items[i];
        SpotResponse *response = &catalog->responses[unit->response];
        const SpotResponse *source = spot_response_counterpart(catalog, response, &other);
        if (source && spot_unit_is_done(unit, &source->behaviour)) {
            spot_response_clear_recordings(response);
            copy_unit(unit, &source->behaviour, &response->behaviour);
            for (size_t j = 0; j < other.version_count; j++) {
                spot_catalog_add_version(catalog, other.versions[j]);
            }
        }
    }
    return SPOT_OK;
}

SpotStatus spot_campaign_reuse(const char *folder, SpotCatalog *catalog, SpotError *error) {
    SPOT_AUTO(spot_units_free) SpotUnits units = spot_units_list(catalog, 0, 0);
    return reuse(folder, catalog, &units, error);
}

/* A unit with an unresolved simulation is run again as a whole. */
static void drop_done_units(const SpotCampaign *campaign, SpotCatalog *catalog, SpotUnits *units) {
    size_t kept = 0;
    size_t done = 0;
    size_t left = 0;
    for (size_t i = 0; i < units->count; i++) {
        SpotUnit unit = units->items[i];
        SpotBehaviour *behaviour = &catalog->responses[unit.response].behaviour;
        if (spot_unit_is_done(&unit, behaviour)) {
            done += unit.count;
            free(unit.experiments);
        } else {
            left += unit.count;
            spot_behaviour_remove(behaviour, unit.experiments, unit.count);
            spot_response_clear_recordings(&catalog->responses[unit.response]);
            units->items[kept++] = unit;
        }
    }
    units->count = kept;
    if (catalog->shard > 0) {
        catalog->shard_planned = spot_catalog_progress(catalog).done + left;
    }
    SPOT_AUTO_FREE char *text =
        done > 0 ? spot_format("%zu experiments are already done; %zu to run", done, left)
                 : spot_format("%zu experiments to run", left);
    spot_watcher_message(&campaign->pool.watcher, text);
}

void spot_campaign_withdraw(const char *folder) {
    static const char *const derived[] = {"faults.csv", "report.html"};
    for (size_t i = 0; i < SPOT_COUNT(derived); i++) {
        SPOT_AUTO_FREE char *path = spot_format("%s/%s", folder, derived[i]);
        unlink(path);
    }
}

void spot_campaign_keep_plans(const SpotCampaign *campaign, SpotCatalog *catalog) {
    if (campaign->force) {
        return;
    }
    SPOT_AUTO(spot_catalog_free) SpotCatalog stored = {0};
    SPOT_AUTO(spot_error_clear) SpotError ignored = {0}; /* resuming reports it */
    bool is_loaded =
        spot_catalog_load(campaign->folder, SPOT_LOAD_BEHAVIOUR, &stored, &ignored) == SPOT_OK;
    for (size_t i = 0; is_loaded && i < catalog->response_count * stored.response_count; i++) {
        SpotResponse *response = &catalog->responses[i / stored.response_count];
        SpotCatalogDefect *defect = &catalog->defects[response->defect];
        const SpotResponse *old = &stored.responses[i % stored.response_count];
        if (!stored.defects[old->defect].footprint.remembers &&
            strcmp(stored.defects[old->defect].name, defect->name) == 0) {
            defect->footprint.remembers = false;
            response->planned = old->planned;
        }
    }
}

SpotStatus spot_campaign_run(SpotCampaign *campaign, SpotStore *store, SpotPreparation *prepared,
                             SpotError *error) {
    SpotCatalog *catalog = &prepared->catalog;
    spot_campaign_keep_plans(campaign, catalog);
    SPOT_AUTO(spot_units_free)
    SpotUnits units = spot_units_list(catalog, campaign->shard, campaign->shard_count);
    SPOT_AUTO_FREE char *simulator = spot_strdup(catalog->simulator);
    catalog->shard = campaign->shard;
    catalog->shard_count = campaign->shard_count;
    SPOT_TRY(spot_store_has_catalog(store) ? resume(campaign, catalog, &units, error) : SPOT_OK);
    SPOT_TRY(campaign->reuse ? reuse(campaign->reuse, catalog, &units, error) : SPOT_OK);
    drop_done_units(campaign, catalog, &units);
    if (units.count > 0) {
        spot_catalog_add_version(catalog, simulator);
        spot_catalog_add_version(catalog, "spotfp " SPOTFP_VERSION);
    }
    if (units.count > 0 && catalog->solver != SPOT_SOLVER_NGSPICE) {
        SPOT_TRY(spot_stage_tables(catalog, &campaign->pool, error));
    }
    SPOT_TRY(spot_stage_verify(catalog, &units, &campaign->pool, error));
    if (units.count > 0 || campaign->reuse) {
        spot_catalog_classify(catalog);
        spot_campaign_withdraw(campaign->folder);
        SPOT_TRY(spot_store_save(store, catalog, error));
    }
    return spot_stage_sweep(catalog, store, &units, &campaign->pool, error);
}
