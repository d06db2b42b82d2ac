#include "injector/netlist/text/pool.h"

#include <search.h>
#include <stdlib.h>
#include <strings.h>

struct SpotNames {
    void *root;
    SpotNames *next;
};

typedef struct {
    const char *name;
    void *value;
} Entry;

void *spot_pool_adopt(SpotPool *pool, void *block) {
    SPOT_PUSH(pool->blocks, pool->block_count, block);
    return block;
}

char *spot_pool_format(SpotPool *pool, const char *format, ...) {
    SpotText text = {0};
    va_list arguments;
    va_start(arguments, format);
    spot_text_vprintf(&text, format, arguments);
    va_end(arguments);
    return spot_pool_adopt(pool, spot_text_take(&text));
}

void spot_pool_free(SpotPool *pool) {
    for (SpotNames *names = pool->tables; names; names = names->next) {
        tdestroy(names->root, free);
    }
    for (size_t i = 0; i < pool->block_count; i++) {
        free(pool->blocks[i]);
    }
    free(pool->blocks);
    *pool = (SpotPool){0};
}

SpotNames *spot_names_new(SpotPool *pool) {
    SpotNames *names = SPOT_POOL_NEW(pool, SpotNames);
    names->next = pool->tables;
    pool->tables = names;
    return names;
}

static int compare_entries(const void *left, const void *right) {
    return strcasecmp(((const Entry *)left)->name, ((const Entry *)right)->name);
}

void *spot_names_get(const SpotNames *names, const char *name) {
    Entry key = {name, NULL};
    Entry **found = tfind(&key, &names->root, compare_entries);
    return found ? (*found)->value : NULL;
}

void spot_names_set(SpotNames *names, const char *name, void *value) {
    Entry *entry = spot_alloc(1, sizeof *entry);
    entry->name = name;
    Entry **found = tsearch(entry, &names->root, compare_entries);
    if (!found) {
        abort(); /* out of memory */
    }
    (*found)->value = value;
    if (*found != entry) {
        free(entry);
    }
}
