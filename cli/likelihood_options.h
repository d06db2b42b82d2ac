/* --likelihoods, for the commands that weigh a catalog's defects. */
#ifndef SPOT_CLI_LIKELIHOOD_OPTIONS_H
#define SPOT_CLI_LIKELIHOOD_OPTIONS_H

#include "cli/command.h"
#include "march/catalog/likelihood.h"

/* The file's, with its warnings printed, or the default ones. Free them whatever the status. */
SPOT_CHECKED SpotStatus spot_args_likelihoods(const SpotArgs *args, const SpotCatalog *catalog,
                                              SpotLikelihoods *likelihoods, SpotError *error);

#endif
