#include "cli/catalog_reopen.h"

#include "library/publish.h"

#include <string.h>

/* Taking the right to write would create the folder, so a mistyped name is caught before. */
SpotStatus spot_catalog_reopen(const char *operand, const char *folder, SpotStore **store,
                               SpotError *error) {
    SpotCatalog catalog = {0};
    SpotStatus status = spot_catalog_load(operand, SPOT_LOAD_BEHAVIOUR, &catalog, error);
    spot_catalog_free(&catalog);
    SPOT_TRY(status);
    if (strcmp(operand, folder) != 0 && strcmp(basename(operand), "catalog.db") != 0) {
        return SPOT_REFUSE(error, "copy %s into a folder as catalog.db, and rebuild that folder",
                           operand);
    }
    return spot_publish_open(folder, false, store, error);
}
