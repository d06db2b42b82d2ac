/* Running another program. */
#ifndef SPOT_INJECTOR_PROGRAM_H
#define SPOT_INJECTOR_PROGRAM_H

#include "base/text.h"

/* Runs argv[0] from PATH, without a shell, and appends its standard output. Its standard error is
 * the caller's, and so is its environment, less each NAME=VALUE that starts like one of `withheld`.
 * Both lists end with NULL. Fails unless it exits with status 0. */
SPOT_CHECKED SpotStatus spot_program_run(const char *const *argv, const char *const *withheld,
                                         SpotText *output, SpotError *error);

/* Appends a space and a word that a POSIX shell takes literally. */
void spot_shell_add_word(SpotText *script, const char *word);

/* The same for a word that starts with `prefix`, such as "--output=". */
void spot_shell_add_option(SpotText *script, const char *prefix, const char *value);

#endif
