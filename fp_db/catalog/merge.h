/* Joining the shards of a campaign, or campaigns that differ only in their defects and corners. */
#ifndef SPOT_FP_DB_MERGE_H
#define SPOT_FP_DB_MERGE_H

#include "fp_db/catalog/catalog.h"

typedef struct {
    const char *name; /* for messages */
    SpotCatalog catalog;
} SpotMergePart;

/* Moves the contents of at least one part into `merged`, which is no shard and has no faults yet.
 * Parts that do not belong with the majority are bad input, and are all named. Unless the whole is
 * finished, `gaps` gets a line for the missing shards and for each unfinished one. `notes` gets
 * one for each repeated shard. The caller frees the parts and `merged` whatever the status. */
SPOT_CHECKED SpotStatus spot_catalog_merge(SpotMergePart *parts, size_t count, SpotCatalog *merged,
                                           SpotText *gaps, SpotText *notes, SpotError *error);

#endif
