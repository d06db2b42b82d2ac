/* The one way to write a file that a user named, or that lies in a folder that a user named. It
 * replaces only what spotfp wrote for the same purpose, and never an input. */
#ifndef SPOT_BASE_OUTPUT_H
#define SPOT_BASE_OUTPUT_H

#include "base/text.h"

/* How spotfp knows a file of its own, whichever release wrote it. */
typedef struct {
    const char *name;  /* for messages: "a report" */
    const char *start; /* the file's first bytes; NULL if no file counts as spotfp's own */
    const char *mark;  /* stands somewhere in it; may be "" */
} SpotOutputKind;

bool spot_output_is_own(const char *path, const SpotOutputKind *kind);

/* Refuses a folder, an input, and any file but an empty one or spotfp's own of this kind. With a
 * `kind` of NULL the user has asked to replace the file, so only folders and inputs are refused. */
SPOT_CHECKED SpotStatus spot_output_check(const char *path, const SpotOutputKind *kind,
                                          SpotError *error);

/* spot_output_check, then spot_file_write. */
SPOT_CHECKED SpotStatus spot_output_write(const char *path, const SpotOutputKind *kind,
                                          const SpotText *text, SpotError *error);

#endif
