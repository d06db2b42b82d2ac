/* spotfp march simulate --catalog, and what march replay shares with it. */
#ifndef SPOT_CLI_MARCH_SIMULATE_CATALOG_H
#define SPOT_CLI_MARCH_SIMULATE_CATALOG_H

#include "cli/march_options.h"
#include "march/catalog/verdict.h"

/* The first choices of --by are for fault sets, and the rest for catalogs. */
enum { SPOT_FAULT_ROW_KINDS = 2 };

/* Loads --catalog with its behaviour, and checks --defects, --corner and --fault-ports against it.
 * Free the catalog whatever the status. */
SPOT_CHECKED SpotStatus spot_args_march_catalog(const SpotArgs *args, SpotCatalog *catalog,
                                                SpotVerdictScope *scope, SpotError *error);

SPOT_CHECKED SpotStatus spot_simulate_catalog_run(const SpotArgs *args, SpotMarchList *tests,
                                                  SpotError *error);

#endif
