/* The user's options for sbatch, made fit for two jobs that spotfp itself names and chains. */
#ifndef SPOT_INJECTOR_SBATCH_OPTIONS_H
#define SPOT_INJECTOR_SBATCH_OPTIONS_H

#include "base/text.h"

/* Start from {0}. */
typedef struct {
    char **words; /* for both jobs; files are named by their full paths */
    size_t count;
    bool has_log;   /* they say where standard output goes */
    bool waits;     /* the user wants to wait for the end, which is the merge's */
    char *clusters; /* or NULL */
} SpotSbatchOptions;

/* Reads `words`, which end with NULL, and sbatch's variables for the same options. What would keep
 * the jobs from running is bad input. Free the options whatever the status. */
SPOT_CHECKED SpotStatus spot_sbatch_options_read(const char *const *words,
                                                 SpotSbatchOptions *options, SpotError *error);
void spot_sbatch_options_free(SpotSbatchOptions *options);

/* Appends a path so that Slurm takes none of it for a pattern such as %j. Slurm has no way to spell
 * a backslash, so a path with one is bad input. */
SPOT_CHECKED SpotStatus spot_sbatch_add_literal(SpotText *pattern, const char *path,
                                                SpotError *error);

#endif
