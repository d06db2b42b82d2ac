/* What the commands that rewrite a catalog in its own folder share. */
#ifndef SPOT_CLI_CATALOG_REOPEN_H
#define SPOT_CLI_CATALOG_REOPEN_H

#include "fp_db/store/store.h"

/* Takes the right to write the catalog that `operand` names, in spot_catalog_folder(operand). */
SPOT_CHECKED SpotStatus spot_catalog_reopen(const char *operand, const char *folder,
                                            SpotStore **store, SpotError *error);

#endif
