/* A campaign: everything between a prepared catalog and its finished results in a folder. */
#ifndef SPOT_INJECTOR_CAMPAIGN_H
#define SPOT_INJECTOR_CAMPAIGN_H

#include "injector/campaign/prepare.h"
#include "injector/campaign/stages.h"

enum { SPOT_MAX_JOBS = 1024 };

typedef struct {
    const char *folder;
    const char *reuse; /* a catalog to copy finished units from, or NULL */
    bool force;        /* replace a catalog of other inputs */
    size_t shard;      /* as in the catalog */
    size_t shard_count;
    SpotPool pool;
} SpotCampaign;

/* Adds what the folder's catalog already has to prepared->catalog, simulates the rest, and stores
 * each unit as it ends. The caller then publishes the catalog through the same store. A catalog of
 * other inputs is bad input, and is left as it is. */
SPOT_CHECKED SpotStatus spot_campaign_run(SpotCampaign *campaign, SpotStore *store,
                                          SpotPreparation *prepared, SpotError *error);

/* Loads the catalog in `folder`, and refuses it if its results must not be mixed with `catalog`'s.
 * Free `stored` whatever the status. */
SPOT_CHECKED SpotStatus spot_campaign_load(const char *folder, const SpotCatalog *catalog,
                                           SpotLoad what, SpotCatalog *stored, SpotError *error);

/* A defect that the campaign's folder has without history goes on without it, so that its results
 * are of a kind. This changes the prepared catalog's plan to match. */
void spot_campaign_keep_plans(const SpotCampaign *campaign, SpotCatalog *catalog);

/* Copies into a prepared catalog each unit that the one in `folder` has finished. */
SPOT_CHECKED SpotStatus spot_campaign_reuse(const char *folder, SpotCatalog *catalog,
                                            SpotError *error);

/* Removes faults.csv and report.html, which may only stand beside the catalog that they describe.
 * Call it before that catalog changes. */
void spot_campaign_withdraw(const char *folder);

/* The response of another catalog with the same defect and corner names, or NULL. */
const SpotResponse *spot_response_counterpart(const SpotCatalog *catalog,
                                              const SpotResponse *response,
                                              const SpotCatalog *other);

#endif
