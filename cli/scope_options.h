/* The options that say how much to simulate, for `characterize` and `inspect`. */
#ifndef SPOT_CLI_SCOPE_OPTIONS_H
#define SPOT_CLI_SCOPE_OPTIONS_H

#include "cli/cell_options.h"
#include "injector/campaign/prepare.h"

extern const SpotOption spot_scope_options[];

/* Reads the cell and scope options, and prepares the campaign. Free `setup` and `prepared`
 * whatever the status. `may_sample` is as in SpotScope. */
SPOT_CHECKED SpotStatus spot_args_prepare(const SpotArgs *args, bool may_sample, SpotSetup *setup,
                                          SpotPreparation *prepared, SpotError *error);

#endif
