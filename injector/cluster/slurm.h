/* Slurm's own commands, run so that the user's environment does not change what they mean. */
#ifndef SPOT_INJECTOR_SLURM_H
#define SPOT_INJECTOR_SLURM_H

#include "injector/cluster/sbatch_options.h"

/* A job array, and a job that follows it however its tasks end. */
typedef struct {
    const char *name;   /* of both */
    const char *folder; /* a full path; it has share.sh and merge.sh, and gets the logs */
    const char *tasks;  /* the array's indices, as in "1,3,4"; "" for no array */
    size_t throttle;    /* how many run at once; 0 for no limit */
} SpotSlurmJobs;

typedef struct {
    unsigned long array, merge;
} SpotSlurmIds;

/* Submits both or neither. */
SPOT_CHECKED SpotStatus spot_slurm_submit(const SpotSlurmJobs *jobs,
                                          const SpotSbatchOptions *options, SpotSlurmIds *ids,
                                          SpotError *error);

/* Whether a job of that name waits or runs, whoever's it is and in whichever partition. */
SPOT_CHECKED SpotStatus spot_slurm_has_job(const char *name, const SpotSbatchOptions *options,
                                           bool *found, SpotError *error);

#endif
