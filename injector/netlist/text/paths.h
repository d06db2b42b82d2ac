/* Finds the file that an include names, though it may have been written on another machine. */
#ifndef SPOT_NETLIST_PATHS_H
#define SPOT_NETLIST_PATHS_H

#include "injector/netlist/text/arena.h"

typedef struct {
    const char *path;     /* where the file is, or else where it should have been */
    bool found;           /* and a regular file */
    bool is_substitute;   /* found only by the end of its path */
    bool is_foreign;      /* written from the root, a drive, the home folder or a variable */
    const char *variable; /* one that the path needs and the environment lacks, or NULL */
} SpotIncludePath;

/* Expands $NAME, ${NAME}, $(NAME), %NAME% and ~, reads backslashes as slashes, and starts from the
 * folder of `including_file`. Failing that it ignores letter case, tries the working folder, and
 * looks for the end of a foreign path beside the including file. */
SpotIncludePath spot_include_find(SpotArena *arena, const char *written,
                                  const char *including_file);

#endif
