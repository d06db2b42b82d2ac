/* spotfp bist --coverage and --escapes. */
#ifndef SPOT_CLI_BIST_COVERAGE_H
#define SPOT_CLI_BIST_COVERAGE_H

#include "cli/command.h"
#include "march/bist/sequence.h"

SPOT_CHECKED SpotStatus spot_bist_show_coverage(const SpotArgs *args, const SpotBist *bist,
                                                SpotFormat format, SpotError *error);

#endif
