#include "library/publish.h"

#include "classifier/classify.h"
#include "fp_db/catalog/essential.h"
#include "fp_db/catalog/import.h"
#include "report/html/page.h"

static const SpotOutputKind faults_output = {
    "a list of faults",
    "defect,corner,r_min_ohm,r_max_ohm,fp,model,class,in_paper,ports,victim,aggressor,history", ""};
static const SpotOutputKind catalog_output = {"a catalog", "SQLite format 3", "SPFP"};

SpotStatus spot_publish_check(const char *folder, bool force, SpotError *error) {
    SPOT_AUTO_FREE char *catalog = spot_store_path(folder);
    SPOT_AUTO_FREE char *report = spot_format("%s/report.html", folder);
    SPOT_AUTO_FREE char *faults = spot_format("%s/faults.csv", folder);
    SPOT_TRY(spot_output_check(catalog, &catalog_output, error));
    SPOT_TRY(spot_output_check(report, &spot_report_output, error));
    SPOT_TRY(spot_output_check(faults, &faults_output, error));
    /* People write such lists too, under the same headings. */
    if (!force && spot_output_is_own(faults, &faults_output) &&
        !spot_output_is_own(catalog, &catalog_output) &&
        !spot_output_is_own(report, &spot_report_output)) {
        return SPOT_REFUSE(error,
                           "%s belongs to no catalog in that folder; choose another folder, or "
                           "replace it with --force",
                           faults);
    }
    return SPOT_OK;
}

SpotStatus spot_publish_open(const char *folder, bool force, SpotStore **store, SpotError *error) {
    *store = NULL;
    SPOT_TRY(spot_publish_check(folder, force, error));
    return spot_store_open(folder, store, error);
}

static SpotStatus write_faults(const char *folder, const SpotCatalog *catalog, SpotError *error) {
    SPOT_AUTO(spot_text_free) SpotText csv = {0};
    SPOT_AUTO_FREE char *path = spot_format("%s/faults.csv", folder);
    spot_catalog_faults_csv(catalog, &csv);
    return spot_output_write(path, &faults_output, &csv, error);
}

/* The report's section on march tests, as a task for a pool. */
typedef struct {
    const SpotCatalog *catalog;
    SpotText *html;
} MarchSection;

static SpotStatus make_section(void *context, size_t task, SpotSolver *solver, SpotText *reply,
                               SpotError *error) {
    (void)task, (void)solver, (void)error;
    spot_report_march(((const MarchSection *)context)->catalog, NULL, reply);
    return SPOT_OK;
}

static SpotStatus keep_section(void *context, size_t task, const char *reply, SpotError *error) {
    (void)task, (void)error;
    spot_text_add(((MarchSection *)context)->html, reply);
    return SPOT_OK;
}

static SpotStatus write_files(SpotStore *store, const char *folder, const SpotCatalog *catalog,
                              const SpotText *march, SpotError *error) {
    SPOT_TRY(spot_store_save(store, catalog, error));
    SPOT_TRY(write_faults(folder, catalog, error));
    SPOT_AUTO_FREE char *path = spot_format("%s/report.html", folder);
    return spot_report_write(catalog, march, path, error);
}

SpotStatus spot_catalog_publish(SpotStore *store, const char *folder, SpotCatalog *catalog,
                                SpotPool *pool, const SpotWatcher *watcher, SpotError *error) {
    if (!catalog->imported) {
        spot_catalog_classify(catalog);
    }
    for (size_t i = 0; catalog->imported && i < catalog->fault_count; i++) {
        spot_fault_derive(&catalog->faults[i]);
    }
    spot_catalog_mark_essential(catalog);
    SPOT_AUTO(spot_text_free) SpotText march = {0};
    SpotStatus status = SPOT_OK;
    if (pool) {
        SpotTasks section = {1, &(MarchSection){catalog, &march}, make_section, keep_section};
        status = spot_stage_record(catalog, &section, pool, watcher, error);
        spot_tables_free(&pool->tables);
    } else {
        spot_report_march(catalog, NULL, &march);
    }
    if (status == SPOT_OK) {
        status = write_files(store, folder, catalog, &march, error);
    }
    return status;
}

SpotStatus spot_campaign_complete(SpotCampaign *campaign, SpotPreparation *prepared,
                                  SpotError *error) {
    SPOT_AUTO(spot_store_close_at) SpotStore *store = NULL;
    SpotStatus status = spot_publish_open(campaign->folder, campaign->force, &store, error);
    if (status == SPOT_OK) {
        status = spot_campaign_run(campaign, store, prepared, error);
    }
    if (status == SPOT_OK) {
        status = spot_catalog_publish(store, campaign->folder, &prepared->catalog, &campaign->pool,
                                      &campaign->watcher, error);
    }
    spot_tables_free(&campaign->pool.tables);
    if (status == SPOT_OK && spot_catalog_unresolved(&prepared->catalog) > 0) {
        return SPOT_UNRESOLVED;
    }
    return status;
}
