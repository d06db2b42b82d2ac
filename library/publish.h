/* The last step of everything that changes a catalog. */
#ifndef SPOT_LIBRARY_PUBLISH_H
#define SPOT_LIBRARY_PUBLISH_H

#include "injector/campaign/campaign.h"

/* Derives the faults (of an imported catalog, only their models), records the waveforms that they
 * lack (unless `pool` and `watcher` are NULL), saves the catalog, and writes faults.csv and
 * report.html beside it. */
SPOT_CHECKED SpotStatus spot_catalog_publish(SpotStore *store, const char *folder,
                                             SpotCatalog *catalog, SpotPool *pool,
                                             const SpotWatcher *watcher, SpotError *error);

/* The whole job: runs the campaign in its folder and publishes prepared->catalog. SPOT_UNRESOLVED,
 * without a message, if it is done but some simulations failed. */
SPOT_CHECKED SpotStatus spot_campaign_complete(SpotCampaign *campaign, SpotPreparation *prepared,
                                               SpotError *error);

#endif
