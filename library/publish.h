/* The last step of everything that changes a catalog. */
#ifndef SPOT_LIBRARY_PUBLISH_H
#define SPOT_LIBRARY_PUBLISH_H

#include "injector/campaign/campaign.h"

/* Refuses a folder in which a catalog's files would replace a user's, or an input. `force` lets a
 * faults.csv go that has spotfp's headings but no catalog beside it. */
SPOT_CHECKED SpotStatus spot_publish_check(const char *folder, bool force, SpotError *error);

/* That check, then spot_store_open. */
SPOT_CHECKED SpotStatus spot_publish_open(const char *folder, bool force, SpotStore **store,
                                          SpotError *error);

/* Derives the faults (of an imported catalog, only their models), records the waveforms that they
 * lack (unless `pool` is NULL), saves the catalog, and writes faults.csv and
 * report.html beside it. */
SPOT_CHECKED SpotStatus spot_catalog_publish(SpotStore *store, const char *folder,
                                             SpotCatalog *catalog, SpotPool *pool,
                                             SpotError *error);

/* The whole job: runs the campaign in its folder and publishes prepared->catalog. SPOT_UNRESOLVED,
 * without a message, if it is done but some simulations failed. */
SPOT_CHECKED SpotStatus spot_campaign_complete(SpotCampaign *campaign, SpotPreparation *prepared,
                                               SpotError *error);

#endif
