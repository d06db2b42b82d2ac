/* The public functions that make and read catalogs and primitives. */
#include "fp_db/primitive_model.h"
#include "fp_db/primitive_text.h"
#include "library/public/result.h"
#include "library/publish.h"
#include "report/catalog/listing.h"

static SpotStatus list_faults(SpotfpResult *result, const SpotCatalog *catalog) {
    result->table = spot_listing_data(catalog, &(SpotFaultFilter){0});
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
    SPOT_AUTO(spot_setup_free) SpotSetup setup = spot_setup_empty();
    SPOT_AUTO(spot_preparation_free) SpotPreparation prepared = {0};
    if (setup_file) {
        SPOT_TRY(spot_setup_read(setup_file, &setup, error));
    }
    SPOT_TRY(spot_campaign_prepare(&setup, scope, &prepared, error));
    campaign->pool.timeout_seconds = setup.timeout_seconds;
    SpotStatus status = spot_campaign_complete(campaign, &prepared, error);
    SPOT_TRY(status == SPOT_UNRESOLVED ? SPOT_OK : status);
    return list_faults(result, &prepared.catalog);
}

SpotfpResult *spotfp_campaign_run(const char *folder, const char *setup_file, const char *defects,
                                  unsigned depth, unsigned jobs, SpotfpProgress *progress,
                                  void *context) {
    SpotfpResult *result = spot_result_begin();
    HostWatcher host = {progress, context, result};
    SpotScope scope = {.defects = defects, .depth = depth, .solver = SPOT_SOLVER_SCREENED};
    SpotCampaign campaign = {
        .folder = folder,
        .pool = {.jobs = jobs,
                 .watcher = {.progress = progress ? pass_progress : NULL, .context = &host}}};
    return spot_result_end(result, characterize(result, setup_file, &scope, &campaign));
}

static SpotStatus read_catalog(SpotfpResult *result, const char *folder) {
    SPOT_AUTO(spot_catalog_free) SpotCatalog catalog = {0};
    SPOT_TRY(spot_result_require(result, folder, "folder"));
    SPOT_TRY(spot_catalog_load(folder, SPOT_LOAD_BEHAVIOUR, &catalog, &result->error));
    return list_faults(result, &catalog);
}

SpotfpResult *spotfp_catalog_read(const char *folder) {
    SpotfpResult *result = spot_result_begin();
    return spot_result_end(result, read_catalog(result, folder));
}

static SpotStatus describe(SpotfpResult *result, const char *text) {
    SpotPrimitive primitive;
    SPOT_TRY(spot_result_require(result, text, "text"));
    SPOT_TRY(spot_primitive_parse(text, &primitive, &result->error));
    SpotModel model = spot_primitive_model(&primitive);
    SPOT_AUTO_FREE char *spelling = spot_primitive_text(&primitive);
    result->table = spot_table_new("fp,model,class,in_paper");
    SPOT_TABLE_PUT(&result->table, spelling, model.model, model.fault_class,
                   model.in_paper ? "yes" : "no");
    return SPOT_OK;
}

SpotfpResult *spotfp_primitive_parse(const char *text) {
    SpotfpResult *result = spot_result_begin();
    return spot_result_end(result, describe(result, text));
}
