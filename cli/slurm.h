/* --slurm and --shard, for the commands whose work can be shared out. */
#ifndef SPOT_CLI_SLURM_H
#define SPOT_CLI_SLURM_H

#include "cli/command.h"
#include "injector/cluster/submission.h"

extern const SpotOption spot_slurm_options[];

/* For the rules of a command that has those options and --shard. */
#define SPOT_SLURM_RULES                                                                           \
    {"slurm", SPOT_EXCLUDES, "shard",                                                              \
     "--slurm runs every share; give their number with --shards"},                                 \
        {"shards", SPOT_NEEDS, "slurm", NULL}, {"throttle", SPOT_NEEDS, "slurm", NULL}, {          \
        "sbatch", SPOT_NEEDS, "slurm", NULL                                                        \
    }

/* A row for the commands that simulate from a catalog, which has no set-up's timeout_seconds. */
#define SPOT_TIMEOUT_OPTION                                                                        \
    {                                                                                              \
        "timeout", 0, "SECONDS",                                                                   \
            "the time limit of one simulation (default 30; 900 on a whole memory)"                 \
    }

SPOT_CHECKED SpotStatus spot_args_timeout(const SpotArgs *args, const SpotCatalog *catalog,
                                          double *seconds, SpotError *error);

/* Leaves both as they are without --shard. */
SPOT_CHECKED SpotStatus spot_args_shard(const SpotArgs *args, size_t *shard, size_t *shard_count,
                                        SpotError *error);

/* `for_tasks` and `for_merge` name the options to hand on, as in "force|jobs". Free the request
 * whatever the status. */
SPOT_CHECKED SpotStatus spot_args_cluster(const SpotArgs *args, const char *for_tasks,
                                          const char *for_merge, SpotClusterRequest *request,
                                          SpotError *error);
void spot_cluster_request_free(SpotClusterRequest *request);

#endif
