/* Running another program. */
#ifndef SPOT_INJECTOR_PROGRAM_H
#define SPOT_INJECTOR_PROGRAM_H

#include "base/text.h"

/* Runs argv[0] from PATH, without a shell, and appends its standard output. Its standard error is
 * the caller's. Fails unless it exits with status 0. */
SPOT_CHECKED SpotStatus spot_program_run(const char *const *argv, SpotText *output,
                                         SpotError *error);

/* Appends a space and a word that a POSIX shell takes literally. */
void spot_shell_add_word(SpotText *script, const char *word);

#endif
