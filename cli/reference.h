/* The man page and the bash completion, written from the command tables so that they cannot drift
 * from them. `commands` ends with NULL. */
#ifndef SPOT_CLI_REFERENCE_H
#define SPOT_CLI_REFERENCE_H

#include "cli/command.h"

void spot_print_man_page(const SpotCommand *const *commands, FILE *out);
void spot_print_bash_completion(const SpotCommand *const *commands, FILE *out);

#endif
