/* spotfp bist --inject: one fault, on the whole array. */
#ifndef SPOT_CLI_BIST_INJECT_H
#define SPOT_CLI_BIST_INJECT_H

#include "cli/command.h"
#include "march/bist/sequence.h"

SPOT_CHECKED SpotStatus spot_bist_show_injection(const SpotArgs *args, const SpotBist *bist,
                                                 SpotFormat format, SpotError *error);

#endif
