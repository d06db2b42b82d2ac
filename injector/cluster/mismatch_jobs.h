/* A mismatch run on a cluster. */
#ifndef SPOT_INJECTOR_MISMATCH_JOBS_H
#define SPOT_INJECTOR_MISMATCH_JOBS_H

#include "injector/cluster/submission.h"
#include "injector/mismatch/mismatch.h"

/* `catalog` is that of the request's folder, and becomes the snapshot. The request's shards are cut
 * to one for each pair of a defect and a corner. */
SPOT_CHECKED SpotStatus spot_mismatch_submit(SpotClusterRequest *request,
                                             const SpotMismatchRun *run, const SpotCatalog *catalog,
                                             SpotText *summary, SpotError *error);

#endif
