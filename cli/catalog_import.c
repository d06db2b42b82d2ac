#include "cli/catalog_read.h"
#include "fp_db/catalog/import.h"
#include "library/publish.h"

#include <string.h>

static const SpotOption options[] = {
    {"output", 'o', "DIR", "the folder of the new catalog"},
    {"decimal", 0, "point|comma", "the decimal mark, where a number such as 7,500 leaves it open"},
    {"mirror", 0, NULL, "add each primitive with its data inverted, as in a symmetric cell"},
    {"force", 0, NULL, "replace whatever catalog the folder holds"},
    {0},
};

static const SpotOptionRule rules[] = {
    {NULL, SPOT_NEEDS, "output", "name the folder of the new catalog with -o DIR"},
    {0},
};

/* Only an earlier import of a file of the same name is replaced unasked. */
static bool is_earlier_import(const char *folder, const SpotCatalog *catalog) {
    SPOT_AUTO(spot_error_clear) SpotError ignored = {0};
    SPOT_AUTO(spot_catalog_free) SpotCatalog old = {0};
    return spot_catalog_load(folder, SPOT_LOAD_BEHAVIOUR, &old, &ignored) == SPOT_OK &&
           old.imported && strcmp(old.cell_name, catalog->cell_name) == 0;
}

static SpotStatus check_target(const SpotArgs *args, const SpotStore *store,
                               const SpotCatalog *catalog, SpotError *error) {
    const char *folder = spot_args_value(args, "output");
    if (spot_store_has_catalog(store) && !spot_args_has(args, "force") &&
        !is_earlier_import(folder, catalog)) {
        return SPOT_REFUSE(
            error,
            "%s already holds another catalog; choose another folder, or replace it with --force",
            folder);
    }
    return SPOT_OK;
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    const char *folder = spot_args_value(args, "output");
    static const char marks[] = {'.', ',', 0};
    size_t mark = spot_args_choice(args, "decimal", SPOT_COUNT(marks) - 1);
    SpotImportOptions choices = {marks[mark], spot_args_has(args, "mirror")};
    SPOT_AUTO(spot_catalog_free) SpotCatalog catalog = {0};
    SPOT_AUTO(spot_text_free) SpotText notes = {0};
    SPOT_AUTO(spot_store_close_at) SpotStore *store = NULL;
    SPOT_TRY(spot_catalog_import(args->operands[0], choices, &catalog, &notes, error));
    SPOT_TRY(spot_publish_open(folder, spot_args_has(args, "force"), &store, error));
    spot_catalog_warn_if_emptied(folder);
    SPOT_TRY(check_target(args, store, &catalog, error));
    SPOT_TRY(spot_catalog_publish(store, folder, &catalog, NULL, error));
    spot_print_lines("", notes.data);
    fprintf(stderr, "Imported %zu primitive%s into %s\n", catalog.fault_count,
            catalog.fault_count == 1 ? "" : "s", folder);
    return SPOT_OK;
}

const SpotCommand spot_catalog_import_command = {
    .name = "catalog import",
    .operands = "FILE",
    .summary = "Make a catalog from a CSV file of fault primitives",
    .example = "spotfp catalog import vendor.csv -o vendor",
    .options = {options},
    .rules = rules,
    .run = run,
};
