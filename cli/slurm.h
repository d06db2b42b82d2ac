/* `spotfp characterize --slurm`. */
#ifndef SPOT_CLI_SLURM_H
#define SPOT_CLI_SLURM_H

#include "cli/command.h"
#include "fp_db/catalog/catalog.h"

extern const SpotOption spot_slurm_options[];

SPOT_CHECKED SpotStatus spot_args_submit(const SpotArgs *args, const char *folder,
                                         const SpotCatalog *catalog, SpotError *error);

#endif
