/* What the two sources of spotfp march generate share. */
#ifndef SPOT_CLI_MARCH_GENERATE_H
#define SPOT_CLI_MARCH_GENERATE_H

#include "cli/march_export.h"
#include "march/generate/generate.h"

/* Applies the memory options to `memory`, and reads the search's. */
SPOT_CHECKED SpotStatus spot_args_wishes(const SpotArgs *args, SpotMemory *memory,
                                         SpotWishes *wishes, SpotError *error);

/* Prints the test to standard output, and its length, memory and check to standard error. */
SPOT_CHECKED SpotStatus spot_print_generated(const SpotArgs *args, const SpotMarch *test,
                                             const SpotMemory *memory,
                                             SpotConfirmation confirmation, SpotError *error);

/* Prints a blank line, the title and the table to standard error, unless it has no rows. Frees it.
 */
void spot_print_aside(const char *title, SpotTable table);

SPOT_CHECKED SpotStatus spot_generate_catalog_run(const SpotArgs *args, SpotError *error);

#endif
