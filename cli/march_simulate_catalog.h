/* spotfp march simulate --catalog. */
#ifndef SPOT_CLI_MARCH_SIMULATE_CATALOG_H
#define SPOT_CLI_MARCH_SIMULATE_CATALOG_H

#include "cli/march_options.h"

/* The first choices of --by are for fault sets, and the rest for catalogs. */
enum { SPOT_FAULT_ROW_KINDS = 2 };

SPOT_CHECKED SpotStatus spot_simulate_catalog_run(const SpotArgs *args, SpotMarchList *tests,
                                                  SpotError *error);

#endif
