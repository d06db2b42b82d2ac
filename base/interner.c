#include "base/interner.h"

#include "base/memory.h"

#include <assert.h>
#include <uthash.h>

/* The bytes follow it. */
struct SpotInterned {
    size_t number;
    UT_hash_handle hh;
};

size_t spot_interner_add(SpotInterner *interner, const void *bytes, size_t size) {
    struct SpotInterned *item = NULL;
    HASH_FIND(hh, interner->table, bytes, size, item);
    if (!item) {
        item = spot_alloc(1, sizeof *item + size);
        item->number = interner->count;
        memcpy(item + 1, bytes, size);
        HASH_ADD_KEYPTR(hh, interner->table, item + 1, size, item);
        SPOT_PUSH(interner->items, interner->count, item);
    }
    return item->number;
}

bool spot_interner_has(const SpotInterner *interner, const void *bytes, size_t size) {
    struct SpotInterned *item = NULL;
    HASH_FIND(hh, interner->table, bytes, size, item);
    return item != NULL;
}

const void *spot_interner_bytes(const SpotInterner *interner, size_t number) {
    assert(number < interner->count);
    return interner->items[number] + 1;
}

void spot_interner_free(SpotInterner *interner) {
    HASH_CLEAR(hh, interner->table);
    for (size_t i = 0; i < interner->count; i++) {
        free(interner->items[i]);
    }
    free(interner->items);
    *interner = (SpotInterner){0};
}
