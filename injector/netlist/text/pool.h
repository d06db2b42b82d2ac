/* Memory that is released all at once, and tables of names that live in it. */
#ifndef SPOT_NETLIST_POOL_H
#define SPOT_NETLIST_POOL_H

#include "base/text.h"

/* Maps names, in any letter case, to pointers. */
typedef struct SpotNames SpotNames;

/* Start from {0}. */
typedef struct {
    void **blocks;
    size_t block_count;
    SpotNames *tables;
} SpotPool;

#define SPOT_POOL_NEW(pool, type) ((type *)spot_pool_adopt(pool, spot_alloc(1, sizeof(type))))

/* Takes over a block from malloc, or NULL, and returns it. */
void *spot_pool_adopt(SpotPool *pool, void *block);
char *spot_pool_format(SpotPool *pool, const char *format, ...) SPOT_PRINTF(2, 3) SPOT_NONNULL;
void spot_pool_free(SpotPool *pool);

SpotNames *spot_names_new(SpotPool *pool) SPOT_NONNULL;

/* NULL if the name is absent. */
void *spot_names_get(const SpotNames *names, const char *name);

/* Adds or replaces. The name is not copied. */
void spot_names_set(SpotNames *names, const char *name, void *value);

#endif
