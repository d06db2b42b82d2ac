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

SpotStatus spot_catalog_publish(SpotStore *store, const char *folder, SpotCatalog *catalog,
                                SpotPool *pool, const SpotWatcher *watcher, SpotError *error) {
    if (!catalog->imported) {
        spot_catalog_classify(catalog);
    }
    for (size_t i = 0; catalog->imported && i < catalog->fault_count; i++) {
        spot_fault_derive(&catalog->faults[i]);
    }
    if (pool) {
        SPOT_TRY(spot_stage_record(catalog, pool, watcher, error));
    }
    SPOT_TRY(spot_store_save(store, catalog, error));
    SPOT_TRY(write_faults(folder, catalog, error));
    char *path = spot_format("%s/report.html", folder);
    SpotStatus status = spot_report_write(catalog, NULL, path, error);
    free(path);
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
