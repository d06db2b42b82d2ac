#include "cli/catalog_read.h"

#include "fp_db/catalog/bench_text.h"
#include "library/publish.h"
#include "report/catalog/digest.h"

#include <string.h>
#include <sys/stat.h>

void spot_catalog_warn(const char *folder, const SpotCatalog *catalog) {
    SPOT_AUTO_FREE char *label = spot_format("warning: %s: ", folder);
    SPOT_AUTO_FREE char *warnings = spot_catalog_warnings(catalog);
    spot_print_lines(label, warnings);
}

void spot_catalog_warn_if_emptied(const char *folder) {
    if (spot_store_state(folder) == SPOT_STORE_EMPTIED) {
        fprintf(stderr,
                "spotfp: warning: %s: catalog.db is empty, as a failed copy leaves it, so the "
                "catalog starts again from nothing\n",
                folder);
    }
}

SpotStatus spot_catalog_read(const char *folder, SpotLoad what, SpotCatalog *catalog,
                             SpotError *error) {
    SPOT_TRY(spot_catalog_load(folder, what, catalog, error));
    spot_catalog_warn(folder, catalog);
    return SPOT_OK;
}

char *spot_catalog_folder(const char *operand) {
    struct stat facts;
    if (stat(operand, &facts) != 0 || S_ISDIR(facts.st_mode)) {
        return spot_strdup(operand);
    }
    const char *slash = strrchr(operand, '/');
    return slash ? spot_strndup(operand, (size_t)(slash - operand) + (slash == operand))
                 : spot_strdup(".");
}

SpotStatus spot_catalog_status(const SpotCatalog *catalog, SpotStatus status) {
    return status == SPOT_OK && spot_catalog_unresolved(catalog) > 0 ? SPOT_UNRESOLVED : status;
}

void spot_catalog_print_bench(const SpotCatalog *catalog, FILE *stream) {
    SPOT_AUTO_FREE char *text = spot_catalog_bench_text(catalog);
    fflush(stdout);
    fprintf(stream, "%s\n", text);
}

void spot_print_defect_table(SpotTable table, const char *title, const SpotCatalog *catalog,
                             SpotFormat format) {
    spot_print_table(spot_table_with_descriptions(table, catalog, format), title, format, stdout);
}

/* Taking the right to write would create the folder, so a mistyped name is caught before. */
SpotStatus spot_catalog_reopen(const char *operand, const char *folder, SpotStore **store,
                               SpotError *error) {
    SPOT_AUTO(spot_catalog_free) SpotCatalog catalog = {0};
    SPOT_TRY(spot_catalog_load(operand, SPOT_LOAD_BEHAVIOUR, &catalog, error));
    if (strcmp(operand, folder) != 0 && strcmp(basename(operand), "catalog.db") != 0) {
        return SPOT_REFUSE(error, "copy %s into a folder as catalog.db, and rebuild that folder",
                           operand);
    }
    return spot_publish_open(folder, false, store, error);
}
