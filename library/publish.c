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

SpotStatus spot_catalog_publish(SpotStore *store, const char *folder, SpotCatalog *catalog,
                                SpotPool *pool, SpotError *error) {
    if (!catalog->imported) {
        spot_catalog_classify(catalog);
    }
    for (size_t i = 0; catalog->imported && i < catalog->fault_count; i++) {
        spot_fault_derive(&catalog->faults[i]);
    }
    spot_catalog_mark_essential(catalog);
    SPOT_AUTO(spot_text_free) SpotText march = {0};
    if (pool) {
        SpotTasks section = {1, &(MarchSection){catalog, &march}, make_section,
                             .done = keep_section};
        SpotStatus status = spot_stage_record(catalog, &section, pool, error);
        spot_tables_free(&pool->tables);
        SPOT_TRY(status);
    } else {
        spot_report_march(catalog, NULL, &march);
    }
    SPOT_TRY(spot_store_save(store, catalog, error));
    SPOT_TRY(write_faults(folder, catalog, error));
    SPOT_AUTO_FREE char *path = spot_format("%s/report.html", folder);
    return spot_report_write(catalog, &march, path, error);
}

SpotStatus spot_campaign_complete(SpotCampaign *campaign, SpotPreparation *prepared,
                                  SpotError *error) {
    SPOT_AUTO(spot_store_close_at) SpotStore *store = NULL;
    SpotCatalog *catalog = &prepared->catalog;
    SPOT_TRY(spot_publish_open(campaign->folder, campaign->force, &store, error));
    SpotStatus status = spot_campaign_run(campaign, store, prepared, error);
    if (status != SPOT_OK) {
        spot_tables_free(&campaign->pool.tables);
        return status;
    }
    SPOT_TRY(spot_catalog_publish(store, campaign->folder, catalog, &campaign->pool, error));
    return spot_catalog_unresolved(catalog) > 0 ? SPOT_UNRESOLVED : SPOT_OK;
}
