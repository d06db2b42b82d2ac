/* The public functions that make and read catalogs and primitives. */
#include "fp_db/primitive.h"
#include "library/public/result.h"
#include "library/publish.h"

static SpotStatus list_faults(SpotfpResult *result, const SpotCatalog *catalog) {
    result->table = spot_table_new(
        "defect,corner,r_min_ohm,r_max_ohm,fp,model,class,in_paper,ports,victim,aggressor,history");
    for (size_t i = 0; i < catalog->fault_count; i++) {
        const SpotFault *row = &catalog->faults[i];
        SPOT_TABLE_PUT(&result->table, row->defect, row->corner,
                       spot_ohms_plain(row->min_ohms).text, spot_ohms_plain(row->max_ohms).text,
                       row->fp, row->model, row->fault_class, row->in_paper ? "yes" : "no",
                       row->ports, row->victim, row->aggressor, row->history ? "yes" : "no");
    }
    return spot_result_qualify(result, catalog);
}

typedef struct {
    SpotfpProgress *progress;
    void *context;
    const SpotfpResult *result;
} HostWatcher;

/* The caller's function runs in the caller's locale. */
static void pass_progress(void *context, const char *stage, double fraction) {
    const HostWatcher *host = context;
    uselocale(host->result->caller_locale);
    host->progress(host->context, stage, fraction);
    uselocale(host->result->plain_locale);
}

static SpotStatus characterize(SpotfpResult *result, const char *setup_file, const SpotScope *scope,
                               SpotCampaign *campaign) {
    SpotError *error = &result->error;
    SPOT_TRY(spot_result_require(result, campaign->folder, "folder"));
    if (scope->depth < 1 || scope->depth > SPOT_MAX_DEPTH || campaign->pool.jobs > SPOT_MAX_JOBS) {
        return SPOT_REFUSE(error, "`depth` must be from 1 to %d, and `jobs` at most %d",
                           SPOT_MAX_DEPTH, SPOT_MAX_JOBS);
    }
    SpotSetup setup = spot_setup_empty();
    SpotPreparation prepared = {0};
    SpotStatus status = setup_file ? spot_setup_read(setup_file, &setup, error) : SPOT_OK;
    if (status == SPOT_OK) {
        status = spot_campaign_prepare(&setup, scope, &prepared, error);
    }
    if (status == SPOT_OK) {
        campaign->pool.timeout_seconds = setup.timeout_seconds;
        status = spot_campaign_complete(campaign, &prepared, error);
    }
    if (status == SPOT_OK || status == SPOT_UNRESOLVED) {
        status = list_faults(result, &prepared.catalog);
    }
    spot_preparation_free(&prepared);
    spot_setup_free(&setup);
    return status;
}

SpotfpResult *spotfp_campaign_run(const char *folder, const char *setup_file, const char *defects,
                                  unsigned depth, unsigned jobs, SpotfpProgress *progress,
                                  void *context) {
    SpotfpResult *result = spot_result_begin();
    HostWatcher host = {progress, context, result};
    SpotScope scope = {.defects = defects, .depth = depth};
    SpotCampaign campaign = {
        .folder = folder,
        .pool = {.jobs = jobs},
        .watcher = {.progress = progress ? pass_progress : NULL, .context = &host}};
    return spot_result_end(result, characterize(result, setup_file, &scope, &campaign));
}

SpotfpResult *spotfp_catalog_read(const char *folder) {
    SpotfpResult *result = spot_result_begin();
    SpotCatalog catalog = {0};
    SpotStatus status = spot_result_require(result, folder, "folder");
    if (status == SPOT_OK) {
        status = spot_catalog_load(folder, SPOT_LOAD_FAULTS, &catalog, &result->error);
    }
    if (status == SPOT_OK) {
        status = list_faults(result, &catalog);
    }
    spot_catalog_free(&catalog);
    return spot_result_end(result, status);
}

static SpotStatus describe(SpotfpResult *result, const char *text) {
    SpotPrimitive primitive;
    SPOT_TRY(spot_result_require(result, text, "text"));
    SPOT_TRY(spot_primitive_parse(text, &primitive, &result->error));
    SpotModel model = spot_primitive_model(&primitive);
    SpotText spelling = {0};
    spot_primitive_format(&primitive, &spelling);
    result->table = spot_table_new("fp,model,class,in_paper");
    SPOT_TABLE_PUT(&result->table, spelling.data, model.model, model.fault_class,
                   model.in_paper ? "yes" : "no");
    spot_text_free(&spelling);
    return SPOT_OK;
}

SpotfpResult *spotfp_primitive_parse(const char *text) {
    SpotfpResult *result = spot_result_begin();
    return spot_result_end(result, describe(result, text));
}
