#include "injector/mismatch/shares.h"

#include "injector/campaign/campaign.h"

#include <stdlib.h>

SpotStatus spot_mismatch_load_share(const char *folder, const SpotCatalog *whole,
                                    SpotCatalog *share, SpotError *error) {
    SPOT_TRY(spot_catalog_load(folder, SPOT_LOAD_BEHAVIOUR, share, error));
    SPOT_AUTO_FREE char *conflict = spot_catalog_conflict(whole, share);
    return conflict ? SPOT_REFUSE(error,
                                  "%s is a share of another catalog: %s. Delete it, and sample it "
                                  "again",
                                  folder, conflict)
                    : SPOT_OK;
}

/* Returns how many of the share's responses have no spread of the run's kind. */
static size_t take_spreads(const SpotMismatchRun *run, SpotCatalog *share, SpotCatalog *catalog) {
    size_t lacking = 0;
    for (size_t i = 0; i < share->response_count; i++) {
        SpotSpread *spread = &share->responses[i].spread;
        const SpotResponse *place = spot_response_counterpart(share, &share->responses[i], catalog);
        if (!spot_mismatch_gives(run, spread)) {
            lacking++;
        } else if (place && !spot_mismatch_is_done(run, &place->spread)) {
            SpotResponse *response = &catalog->responses[place - catalog->responses];
            spot_spread_free(&response->spread);
            response->spread = *spread;
            *spread = (SpotSpread){0};
        }
    }
    return lacking;
}

/* The list has the largest first, so dealing it out in turn gives shares of about one size. What is
 * already sampled plays no part, so that a share stays the same from one attempt to the next. */
static void keep_share(const SpotResponseList *list, size_t shard, size_t shard_count,
                       SpotCatalog *catalog) {
    SPOT_AUTO_FREE bool *is_kept = spot_alloc(catalog->response_count, sizeof *is_kept);
    for (size_t i = shard - 1; i < list->count; i += shard_count) {
        is_kept[list->items[i]] = true;
    }
    size_t kept = 0;
    catalog->shard = shard;
    catalog->shard_count = shard_count;
    catalog->shard_planned = 0;
    for (size_t i = 0; i < catalog->response_count; i++) {
        if (is_kept[i]) {
            catalog->shard_planned += catalog->responses[i].planned;
            catalog->responses[kept++] = catalog->responses[i];
        } else {
            spot_response_free(&catalog->responses[i]);
        }
    }
    catalog->response_count = kept;
}

SpotStatus spot_mismatch_begin_share(const SpotMismatchRun *run, size_t shard, size_t shard_count,
                                     const char *folder, SpotCatalog *catalog, SpotError *error) {
    SPOT_AUTO(spot_response_list_free) SpotResponseList list = {0};
    SPOT_TRY(spot_mismatch_list(run, catalog, &list, error));
    keep_share(&list, shard, shard_count, catalog);
    if (spot_store_state(folder) != SPOT_STORE_PRESENT) {
        return SPOT_OK;
    }
    SPOT_AUTO(spot_catalog_free) SpotCatalog stored = {0};
    SPOT_TRY(spot_catalog_load(folder, SPOT_LOAD_BEHAVIOUR, &stored, error));
    SPOT_AUTO_FREE char *conflict = spot_catalog_conflict(catalog, &stored);
    bool is_same = !conflict && stored.shard == shard && stored.shard_count == shard_count;
    for (size_t i = 0; i < stored.response_count; i++) {
        is_same = is_same && spot_response_counterpart(&stored, &stored.responses[i], catalog);
    }
    if (!is_same) {
        return SPOT_REFUSE(
            error, "%s holds a catalog that is not this share; choose another folder with -o",
            folder);
    }
    take_spreads(run, &stored, catalog);
    return SPOT_OK;
}

static SpotStatus join_share(const SpotMismatchRun *run, const char *folder, SpotCatalog *catalog,
                             SpotText *gaps, SpotError *error) {
    if (spot_store_state(folder) != SPOT_STORE_PRESENT) {
        spot_text_printf(gaps, "there is no share at %s\n", folder);
        return SPOT_OK;
    }
    SPOT_AUTO(spot_catalog_free) SpotCatalog share = {0};
    SPOT_TRY(spot_mismatch_load_share(folder, catalog, &share, error));
    if (take_spreads(run, &share, catalog) > 0) {
        spot_text_printf(gaps, "the share in %s is unfinished, or has other options\n", folder);
    }
    return SPOT_OK;
}

SpotStatus spot_mismatch_join(const SpotMismatchRun *run, const char *const *folders, size_t count,
                              SpotCatalog *catalog, SpotError *error) {
    SPOT_AUTO(spot_response_list_free) SpotResponseList list = {0};
    SPOT_AUTO(spot_text_free) SpotText gaps = {0};
    SPOT_TRY(spot_mismatch_list(run, catalog, &list, error));
    for (size_t i = 0; i < count; i++) {
        SPOT_TRY(join_share(run, folders[i], catalog, &gaps, error));
    }
    size_t lacking = 0;
    for (size_t i = 0; i < list.count; i++) {
        lacking += !spot_mismatch_gives(run, &catalog->responses[list.items[i]].spread);
    }
    if (lacking > 0) {
        return SPOT_REFUSE(error,
                           "%snothing was joined: %zu of the %zu pairs of a defect and a corner "
                           "lack these samples. Run what is missing (with --slurm, repeat the "
                           "command)",
                           spot_text_get(&gaps), lacking, list.count);
    }
    return SPOT_OK;
}
