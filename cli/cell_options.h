/* The options of every command that takes a cell. */
#ifndef SPOT_CLI_CELL_OPTIONS_H
#define SPOT_CLI_CELL_OPTIONS_H

#include "cli/command.h"
#include "injector/setup/setup.h"

extern const SpotOption spot_cell_options[];

/* Reads --config, then lets CELL and the other options override it. Free the set-up whatever the
 * status. */
SPOT_CHECKED SpotStatus spot_args_setup(const SpotArgs *args, SpotSetup *setup, SpotError *error);

#endif
