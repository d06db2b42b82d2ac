/* A campaign on a cluster: its submission, and how a task takes it up. */
#ifndef SPOT_INJECTOR_CAMPAIGN_JOBS_H
#define SPOT_INJECTOR_CAMPAIGN_JOBS_H

#include "injector/campaign/campaign.h"
#include "injector/cluster/submission.h"

/* `catalog` is the prepared one. It becomes the snapshot, and gains the results that the campaign's
 * folder and its `reuse` have for it. */
SPOT_CHECKED SpotStatus spot_campaign_submit(const SpotClusterRequest *request,
                                             const SpotCampaign *campaign, SpotCatalog *catalog,
                                             SpotText *summary, SpotError *error);

/* Gives the prepared catalog that a snapshot was made from, without the results; the campaign
 * should reuse those. Another ngspice or spotfp than the submission's is bad input. Free the
 * catalog whatever the status. */
SPOT_CHECKED SpotStatus spot_snapshot_load(const char *folder, SpotCatalog *catalog,
                                           SpotError *error);

#endif
