/* What the commands that read a catalog share. */
#ifndef SPOT_CLI_CATALOG_READ_H
#define SPOT_CLI_CATALOG_READ_H

#include "cli/command.h"
#include "fp_db/store/store.h"

/* Prints spot_catalog_warnings. */
void spot_catalog_warn(const char *folder, const SpotCatalog *catalog);

/* For a command that is about to write the folder: warns if its catalog.db has lost its bytes. */
void spot_catalog_warn_if_emptied(const char *folder);

/* spot_catalog_load and spot_catalog_warn. */
SPOT_CHECKED SpotStatus spot_catalog_read(const char *folder, SpotLoad what, SpotCatalog *catalog,
                                          SpotError *error);

/* The folder of a catalog that was named by its folder or by its file. The caller frees it. */
char *spot_catalog_folder(const char *operand);

/* Takes the right to write the catalog that `operand` names, in spot_catalog_folder(operand). */
SPOT_CHECKED SpotStatus spot_catalog_reopen(const char *operand, const char *folder,
                                            SpotStore **store, SpotError *error);

/* The status of a command that has otherwise ended with `status`. */
SpotStatus spot_catalog_status(const SpotCatalog *catalog, SpotStatus status);

/* Says which bench the catalog's answers rest on. */
void spot_catalog_print_bench(const SpotCatalog *catalog, FILE *stream);

/* Prints a table on standard output, as spot_print_table does, with each defect described where it
 * is first named. */
void spot_print_defect_table(SpotTable table, const char *title, const SpotCatalog *catalog,
                             SpotFormat format);

#endif
