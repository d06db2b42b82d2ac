#include "cli/catalog_read.h"
#include "library/publish.h"

#include <string.h>

static SpotStatus rebuild(SpotStore *store, const char *folder, SpotCatalog *catalog,
                          SpotError *error) {
    SPOT_TRY(spot_catalog_read(folder, SPOT_LOAD_ALL, catalog, error));
    SPOT_AUTO(spot_text_free) SpotText before = {0};
    SPOT_AUTO(spot_text_free) SpotText after = {0};
    size_t count_before = catalog->fault_count;
    spot_catalog_faults_csv(catalog, &before);
    SPOT_TRY(spot_catalog_publish(store, folder, catalog, NULL, error));
    spot_catalog_faults_csv(catalog, &after);
    if (strcmp(before.data, after.data) == 0) {
        fprintf(stderr, "Rebuilt %s: the same faults as before (%zu)\n", folder, count_before);
    } else {
        fprintf(stderr, "Rebuilt %s: the faults have changed (%zu before, %zu now)\n", folder,
                count_before, catalog->fault_count);
        fputs(catalog->imported ? ""
                                : "To record the new ones' waveforms, repeat the catalog's `spotfp "
                                  "characterize` command\n",
              stderr);
    }
    return SPOT_OK;
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    SPOT_AUTO_FREE char *folder = spot_catalog_folder(args->operands[0]);
    SPOT_AUTO(spot_catalog_free) SpotCatalog catalog = {0};
    SPOT_AUTO(spot_store_close_at) SpotStore *store = NULL;
    SPOT_TRY(spot_catalog_reopen(args->operands[0], folder, &store, error));
    SPOT_TRY(rebuild(store, folder, &catalog, error));
    return spot_catalog_status(&catalog, SPOT_OK);
}

const SpotCommand spot_catalog_rebuild_command = {
    .name = "catalog rebuild",
    .operands = "DIR",
    .summary = "Derive the faults and the report again from catalog.db, without ngspice",
    .example = "spotfp catalog rebuild out",
    .run = run,
};
