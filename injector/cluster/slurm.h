/* A campaign as a Slurm job array, with a job that merges the shards. */
#ifndef SPOT_INJECTOR_SLURM_H
#define SPOT_INJECTOR_SLURM_H

#include "base/text.h"
#include "fp_db/catalog/catalog.h"

typedef struct {
    const char *folder;
    size_t shard_count;
    bool force;
    /* What a shard's command has after `spotfp characterize`, less --shard and -o. Ends with NULL.
     * Shards start in the current folder. */
    const char *const *arguments;
    const char *const *sbatch_options; /* ends with NULL; for the array and the merge alike */
} SpotSlurmJob;

/* Submits the shards that FOLDER/shares lacks, and the merge. `catalog` is the prepared one.
 * `summary` says what was submitted, also after a failure. */
SPOT_CHECKED SpotStatus spot_slurm_submit(const SpotSlurmJob *job, const SpotCatalog *catalog,
                                          SpotText *summary, SpotError *error);

#endif
