/* A catalog on disk: DIR/catalog.db. This folder is the only code that speaks SQL. */
#ifndef SPOT_FP_DB_STORE_H
#define SPOT_FP_DB_STORE_H

#include "fp_db/catalog/catalog.h"

typedef enum {
    SPOT_LOAD_BEHAVIOUR, /* everything but recordings */
    SPOT_LOAD_ALL,
} SpotLoad;

/* Reads the catalog in `folder` (or that file itself), also while a campaign writes it. One that
 * is missing, damaged or of a newer format is bad input, and is left as it is. What is loaded has
 * been checked, so that no index or value in it is out of range. Free the catalog whatever the
 * status. */
SPOT_CHECKED SpotStatus spot_catalog_load(const char *folder, SpotLoad what, SpotCatalog *catalog,
                                          SpotError *error);

/* FOLDER/catalog.db; the caller frees it. */
char *spot_store_path(const char *folder);

/* spotfp never leaves a catalog.db without bytes, so an emptied one has lost its results. */
typedef enum { SPOT_STORE_ABSENT, SPOT_STORE_EMPTIED, SPOT_STORE_PRESENT } SpotStoreState;
SpotStoreState spot_store_state(const char *folder);

/* The right to write a folder's catalog. It ends with the process, however that ends. */
typedef struct SpotStore SpotStore;

/* Creates the folder if need be. Fails at once if another process has the right. */
SPOT_CHECKED SpotStatus spot_store_open(const char *folder, SpotStore **store, SpotError *error);

/* Whether the folder holds a catalog. A first save that was cut short does not count. */
bool spot_store_has_catalog(const SpotStore *store);

/* Each write happens whole or not at all, whether the process is killed or the disk is full. No
 * reader makes one fail or wait. */

/* Replaces whatever the folder held with `catalog`. */
SPOT_CHECKED SpotStatus spot_store_save(SpotStore *store, const SpotCatalog *catalog,
                                        SpotError *error);

/* Adds results to response number `response` of the catalog that was last saved through `store`.
 * `catalog` is that one as it is now, with these results. Its faults are stored in the same step;
 * they differ from the stored ones only from number `first_changed` on. */
#define SPOT_NO_FAULT_CHANGED SIZE_MAX
SPOT_CHECKED SpotStatus spot_store_add_results(SpotStore *store, size_t response,
                                               const SpotResult *results, size_t count,
                                               const SpotCatalog *catalog, size_t first_changed,
                                               SpotError *error);

/* Accepts NULL. */
void spot_store_close(SpotStore *store);

/* For SPOT_AUTO. */
static inline void spot_store_close_at(SpotStore **store) {
    spot_store_close(*store);
}

#endif
