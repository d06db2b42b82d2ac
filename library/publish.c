#include "library/publish.h"

#include "base/file.h"
#include "classifier/classify.h"
#include "fp_db/catalog/import.h"
#include "report/html/page.h"

#include <stdlib.h>

static SpotStatus write_faults(const char *folder, const SpotCatalog *catalog, SpotError *error) {
    SpotText csv = {0};
    char *path = spot_format("%s/faults.csv", folder);
    spot_catalog_faults_csv(catalog, &csv);
    SpotStatus status = spot_file_write(path, csv.data, csv.length, error);
    free(path);
    spot_text_free(&csv);
    return status;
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
    char *path = spot_format("%s/report.html", folder);
    SpotStatus status = spot_report_write(catalog, march, path, error);
    free(path);
    return status;
}

SpotStatus spot_catalog_publish(SpotStore *store, const char *folder, SpotCatalog *catalog,
                                SpotPool *pool, const SpotWatcher *watcher, SpotError *error) {
    if (!catalog->imported) {
        spot_catalog_classify(catalog);
    }
    for (size_t i = 0; catalog->imported && i < catalog->fault_count; i++) {
        spot_fault_derive(&catalog->faults[i]);
    }
    SpotText march = {0};
    SpotStatus status = SPOT_OK;
    if (pool) {
        SpotTasks section = {1, &(MarchSection){catalog, &march}, make_section, keep_section};
        status = spot_stage_record(catalog, &section, pool, watcher, error);
    } else {
        spot_report_march(catalog, NULL, &march);
    }
    if (status == SPOT_OK) {
        status = write_files(store, folder, catalog, &march, error);
    }
    spot_text_free(&march);
    return status;
}

SpotStatus spot_campaign_complete(SpotCampaign *campaign, SpotPreparation *prepared,
                                  SpotError *error) {
    SpotStore *store = NULL;
    SpotStatus status = spot_store_open(campaign->folder, &store, error);
    if (status == SPOT_OK) {
        status = spot_campaign_run(campaign, store, prepared, error);
    }
    if (status == SPOT_OK) {
        status = spot_catalog_publish(store, campaign->folder, &prepared->catalog, &campaign->pool,
                                      &campaign->watcher, error);
    }
    spot_store_close(store);
    if (status == SPOT_OK && spot_catalog_unresolved(&prepared->catalog) > 0) {
        return SPOT_UNRESOLVED;
    }
    return status;
}
