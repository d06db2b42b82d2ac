/* spotfp bist --catalog: which defect bands does the self-test catch? */
#ifndef SPOT_CLI_BIST_CATALOG_H
#define SPOT_CLI_BIST_CATALOG_H

#include "cli/command.h"
#include "march/bist/sequence.h"

SPOT_CHECKED SpotStatus spot_bist_show_bands(const SpotArgs *args, const SpotBist *bist,
                                             SpotFormat format, SpotError *error);

#endif
