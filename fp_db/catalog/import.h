/* A catalog from a CSV file of primitives; docs/catalog.md lists the columns. */
#ifndef SPOT_FP_DB_IMPORT_H
#define SPOT_FP_DB_IMPORT_H

#include "fp_db/catalog/catalog.h"

typedef struct {
    char decimal; /* '.' or ',' to settle numbers such as 7,500; or 0 */
    bool mirror;  /* add each primitive's mirror image */
} SpotImportOptions;

/* `notes` gets a line for whatever was left out of the file. Free the catalog whatever the
 * status. */
SPOT_CHECKED SpotStatus spot_catalog_import(const char *path, SpotImportOptions options,
                                            SpotCatalog *catalog, SpotText *notes,
                                            SpotError *error);

/* Derives the spelling, model and class of an imported fault from its primitive. It keeps NAF and
 * USF, which one primitive cannot show, where the primitive is of a fitting kind. */
void spot_fault_derive(SpotFault *fault);

#endif
