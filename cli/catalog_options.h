/* The options of the commands that run a test on a catalog's defects. */
#ifndef SPOT_CLI_CATALOG_OPTIONS_H
#define SPOT_CLI_CATALOG_OPTIONS_H

#include "cli/command.h"
#include "march/catalog/likelihood.h"

/* Loads --catalog with its behaviour, and checks --defects, --corner and --fault-ports against it.
 * Free the catalog whatever the status. */
SPOT_CHECKED SpotStatus spot_args_march_catalog(const SpotArgs *args, SpotCatalog *catalog,
                                                SpotVerdictScope *scope, SpotError *error);

/* Those of --likelihoods, whose warnings it prints, or the default ones. Free them whatever the
 * status. */
SPOT_CHECKED SpotStatus spot_args_likelihoods(const SpotArgs *args, const SpotCatalog *catalog,
                                              SpotLikelihoods *likelihoods, SpotError *error);

#endif
