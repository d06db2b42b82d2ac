#include "injector/mismatch/mismatch.h"

#include "fp_db/catalog/filter.h"
#include "fp_db/network/compiled.h"
#include "injector/mismatch/draw.h"
#include "injector/mismatch/sampling.h"
#include "injector/osdi/binding.h"

#include <stdlib.h>
#include <string.h>

/* A save writes the whole catalog, so the next waits this many times as long as the last took. */
#define SAVE_SPACING 20

typedef struct {
    SpotMismatchRun *run;
    SpotCatalog *catalog;
    SpotStore *store;
    size_t *responses;
    size_t count;
    double next_save_seconds;
} Stage;

static SpotStatus work(void *context, size_t task, SpotSolver *solver, SpotText *reply,
                       SpotError *error) {
    const Stage *self = context;
    const SpotResponse *response = &self->catalog->responses[self->responses[task]];
    SpotSampling sampling = {self->run->method, self->run->sample_count, solver, NULL};
    if (!sampling.method.on_ngspice) {
        sampling.tables = spot_stage_table_solver(
            &self->run->pool, &self->catalog->corners[response->corner], solver);
    }
    SpotSpread spread;
    SpotStatus status = spot_response_sample(self->catalog, response, &sampling, &spread, error);
    spot_solver_free(&sampling.tables);
    spot_text_add_bytes(reply, &spread, sizeof spread);
    for (size_t i = 0; i < spread.sample_count; i++) {
        spot_text_add_bytes(reply, &spread.samples[i], sizeof *spread.samples);
    }
    for (size_t i = 0; i < spread.check_count; i++) {
        spot_text_add_bytes(reply, &spread.checks[i], sizeof *spread.checks);
    }
    for (size_t i = 0; i < spread.band_count; i++) {
        spot_text_add_bytes(reply, &spread.bands[i], sizeof *spread.bands);
        spot_text_add_bytes(reply, spread.bands[i].fp, strlen(spread.bands[i].fp) + 1);
    }
    spot_spread_free(&spread);
    return status;
}

static SpotStatus done(void *context, size_t task, const char *reply, SpotError *error) {
    Stage *self = context;
    SpotSpread *spread = &self->catalog->responses[self->responses[task]].spread;
    spot_spread_free(spread);
    spot_message_take(&reply, spread, sizeof *spread);
    spread->samples =
        spot_message_take_array(&reply, spread->sample_count, sizeof *spread->samples);
    spread->checks = spot_message_take_array(&reply, spread->check_count, sizeof *spread->checks);
    spread->bands = spot_alloc(spread->band_count, sizeof *spread->bands);
    for (size_t i = 0; i < spread->band_count; i++) {
        spot_message_take(&reply, &spread->bands[i], sizeof *spread->bands);
        spread->bands[i].fp = spot_strdup(reply);
        reply += strlen(reply) + 1;
    }
    self->run->sampled++;
    double before = spot_clock_seconds();
    if (self->run->sampled < self->count && before >= self->next_save_seconds) {
        SPOT_TRY(spot_store_save(self->store, self->catalog, error));
        self->next_save_seconds = before + SAVE_SPACING * (spot_clock_seconds() - before);
    }
    return SPOT_OK;
}

bool spot_mismatch_gives(const SpotMismatchRun *run, const SpotSpread *spread) {
    const SpotMismatchMethod *stored = &spread->method;
    return spread->sample_count == run->sample_count && stored->seed == run->method.seed &&
           spot_number_same(stored->avt_volt_microns, run->method.avt_volt_microns) &&
           stored->on_ngspice == run->method.on_ngspice &&
           stored->exhaustive == run->method.exhaustive;
}

bool spot_mismatch_is_done(const SpotMismatchRun *run, const SpotSpread *spread) {
    return spot_mismatch_gives(run, spread) &&
           spot_spread_count(spread, SPOT_CELLS_UNRESOLVED) == 0;
}

static SpotStatus check_response(const SpotCatalog *catalog, const SpotResponse *response,
                                 SpotError *error) {
    const SpotCatalogCorner *corner = &catalog->corners[response->corner];
    if (!spot_response_is_finished(response)) {
        return SPOT_REFUSE(error,
                           "%s is unfinished at corner %s; repeat the catalog's 'spotfp "
                           "characterize' command, or leave it out with --defects",
                           catalog->defects[response->defect].name, corner->name);
    }
    for (size_t i = 0; i < corner->cell.device_count; i++) {
        const SpotNetworkDevice *device = &corner->cell.devices[i];
        if (spot_device_is_sampled(device) &&
            !spot_model_threshold_handle(&corner->cell.models[device->model]).name) {
            return SPOT_REFUSE(error,
                               "no threshold parameter is known for the compiled model %s; among "
                               "compiled models, mismatch takes PSP and BSIM-CMG",
                               corner->cell.models[device->model].compiled);
        }
        if (spot_device_is_sampled(device) &&
            !(spot_gate_square_microns(&corner->cell, device) > 0)) {
            return SPOT_REFUSE(error,
                               "mismatch follows from a transistor's area, and element %zu of the "
                               "cell has none at corner %s; give it w and l in the netlist",
                               device->element, corner->name);
        }
    }
    return SPOT_OK;
}

static int compare_sizes(const void *left, const void *right, void *context) {
    const SpotResponse *responses = context;
    const SpotResponse *a = &responses[*(const size_t *)left];
    const SpotResponse *b = &responses[*(const size_t *)right];
    return a->planned != b->planned ? (a->planned < b->planned ? 1 : -1) : SPOT_ORDER(a, b);
}

SpotStatus spot_mismatch_list(const SpotMismatchRun *run, const SpotCatalog *catalog,
                              SpotResponseList *list, SpotError *error) {
    for (size_t i = 0; i < catalog->response_count; i++) {
        const SpotResponse *response = &catalog->responses[i];
        if (spot_response_is_listed(catalog, response, run->defects, run->corners)) {
            SPOT_TRY(check_response(catalog, response, error));
            if (!spot_mismatch_is_done(run, &response->spread) && !run->joins) {
                SPOT_TRY(
                    spot_network_check_modules(&catalog->corners[response->corner].cell, error));
            }
            SPOT_PUSH(list->items, list->count, i);
        }
    }
    if (list->count == 0) {
        return SPOT_REFUSE(error, "none of those defects was characterized at those corners");
    }
    qsort_r(list->items, list->count, sizeof *list->items, compare_sizes, catalog->responses);
    return SPOT_OK;
}

void spot_response_list_free(SpotResponseList *list) {
    free(list->items);
    *list = (SpotResponseList){0};
}

static SpotStatus list_responses(Stage *self, SpotError *error) {
    SPOT_AUTO(spot_response_list_free) SpotResponseList list = {0};
    SPOT_TRY(spot_mismatch_list(self->run, self->catalog, &list, error));
    for (size_t i = 0; i < list.count; i++) {
        if (!spot_mismatch_is_done(self->run, &self->catalog->responses[list.items[i]].spread)) {
            self->responses[self->count++] = list.items[i];
        }
    }
    size_t stored = list.count - self->count;
    SPOT_AUTO_FREE char *text = spot_format(
        "Pairs of a defect and a corner: %zu already sampled, %zu to sample", stored, self->count);
    spot_watcher_message(&self->run->pool.watcher, text);
    return SPOT_OK;
}

SpotStatus spot_mismatch_run(SpotMismatchRun *run, SpotCatalog *catalog, SpotStore *store,
                             SpotError *error) {
    assert(!catalog->imported && run->sample_count > 0);
    Stage self = {run, catalog, store, spot_alloc(catalog->response_count, sizeof(size_t)), 0, 0};
    SpotStatus status = list_responses(&self, error);
    if (status == SPOT_OK && self.count > 0 && !run->method.on_ngspice) {
        run->pool.tables.with_thresholds = true;
        status = spot_stage_tables(catalog, &run->pool, error);
    }
    if (status == SPOT_OK && self.count > 0) {
        SpotTasks tasks = {self.count, &self, work, done, .stage = "Sampling the mismatch"};
        status = spot_pool_run(&run->pool, &tasks, error);
    }
    if (status != SPOT_OK && run->sampled > 0) {
        SpotError later = {0};
        if (spot_store_save(store, catalog, &later) == SPOT_OK) {
            spot_error_set(error, "%s\nFinished work is kept; the same command resumes.",
                           error->message);
        }
        spot_error_clear(&later);
    }
    spot_tables_free(&run->pool.tables);
    free(self.responses);
    return status;
}
