/* spotfp march simulate --catalog, and what march replay shares with it. */
#ifndef SPOT_CLI_MARCH_SIMULATE_CATALOG_H
#define SPOT_CLI_MARCH_SIMULATE_CATALOG_H

#include "cli/march_options.h"
#include "march/catalog/verdict.h"

/* The first choices of --by are for fault sets, and the rest for catalogs. */
enum { SPOT_FAULT_ROW_KINDS = 2 };

/* Loads --catalog with its behaviour, and checks --defects and --corner against it. Free the
 * catalog whatever the status. */
SPOT_CHECKED SpotStatus spot_args_march_catalog(const SpotArgs *args, SpotCatalog *catalog,
                                                SpotVerdictScope *scope, SpotError *error);

/* Makes the catalog's memory, `side` by `side` unless options say otherwise, and applies the tests
 * to it. */
SPOT_CHECKED SpotStatus spot_args_catalog_tests(const SpotArgs *args, const SpotCatalog *catalog,
                                                uint32_t side, SpotMemory *memory,
                                                SpotMarchList *tests, SpotError *error);

SPOT_CHECKED SpotStatus spot_simulate_catalog_run(const SpotArgs *args, SpotMarchList *tests,
                                                  SpotError *error);

#endif
