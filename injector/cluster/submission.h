/* Work on a catalog, shared out as a Slurm job array with a job that merges the shards.
 *
 * The jobs read none of the user's files. FOLDER/shares has a snapshot of the catalog as it was
 * checked, copies of the compiled models, the two scripts, the shards and the logs. */
#ifndef SPOT_INJECTOR_SUBMISSION_H
#define SPOT_INJECTOR_SUBMISSION_H

#include "fp_db/catalog/catalog.h"
#include "injector/cluster/sbatch_options.h"

/* What the user asks for. */
typedef struct {
    const char *folder;
    size_t shard_count;
    size_t throttle; /* how many shards run at once; 0 for no limit */
    SpotSbatchOptions sbatch;
    SpotText task_options; /* of spotfp, as spot_shell_add_word writes them */
    SpotText merge_options;
} SpotClusterRequest;

/* Full paths. */
typedef struct {
    char *folder;
    char *snapshot;
    char **shards;
    size_t shard_count;
} SpotClusterPlaces;

/* What one kind of work adds. Both commands take -j and --osdi, and the task's --shard and -o. */
typedef struct {
    const SpotCatalog *snapshot;
    const char *key; /* work with another key is dealt out otherwise, and has other shards */
    const char *task_command;
    const char *snapshot_option; /* by which a task names the snapshot; "" for an operand */
    const char *merge_command;
    void (*add_merge_operands)(const SpotClusterPlaces *places, SpotText *script);
    SpotStatus (*is_done)(const void *context, const char *folder, size_t shard, bool *done,
                          SpotError *error);
    const void *context;
} SpotClusterWork;

/* Submits the shards that are not done, and the merge. Fails while an earlier submission for the
 * folder is queued. `summary` gets lines that say what was submitted. */
SPOT_CHECKED SpotStatus spot_cluster_submit(const SpotClusterRequest *request,
                                            const SpotClusterWork *work, SpotText *summary,
                                            SpotError *error);

#endif
