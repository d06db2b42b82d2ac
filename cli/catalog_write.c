#include "cli/catalog_write.h"

#include "base/file.h"

#include <stdlib.h>

SpotStatus spot_catalog_write(SpotStore *store, const char *folder, SpotCatalog *catalog,
                              SpotError *error) {
    SPOT_TRY(spot_store_save(store, catalog, error));
    SpotText csv = {0};
    spot_catalog_faults_csv(catalog, &csv);
    char *path = spot_format("%s/faults.csv", folder);
    SpotStatus status = spot_file_write(path, csv.data, csv.length, error);
    free(path);
    spot_text_free(&csv);
    return status;
}
