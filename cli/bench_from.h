/* --bench-from: a cell on the bench that was sized for another. */
#ifndef SPOT_CLI_BENCH_FROM_H
#define SPOT_CLI_BENCH_FROM_H

#include "cli/command.h"
#include "injector/setup/setup.h"

/* Gives the set-up each parameter of that catalog which it does not set itself, and warns of each
 * that it sets otherwise. Does nothing without the option. */
SPOT_CHECKED SpotStatus spot_args_bench_from(const SpotArgs *args, SpotSetup *setup,
                                             SpotError *error);

#endif
