#include "march/generate/memo.h"

#include "base/memory.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

enum { SLOT_BITS = 20 };

struct SpotMemoSlot {
    uint64_t hash;
    uint32_t value;
    bool is_used;
};

struct SpotInterned {
    const void *bytes;
    size_t size;
    uint32_t number;
};

bool spot_memo_find(const SpotMemo *memo, uint64_t hash, uint32_t *value) {
    const struct SpotMemoSlot *slot = memo->slots ? &memo->slots[hash >> (64 - SLOT_BITS)] : NULL;
    if (!slot || !slot->is_used || slot->hash != hash) {
        return false;
    }
    *value = slot->value;
    return true;
}

void spot_memo_keep(SpotMemo *memo, uint64_t hash, uint32_t value) {
    if (!memo->slots) {
        memo->slots = spot_alloc(1U << SLOT_BITS, sizeof *memo->slots);
    }
    memo->slots[hash >> (64 - SLOT_BITS)] = (struct SpotMemoSlot){hash, value, true};
}

static int compare(const void *left, const void *right) {
    const struct SpotInterned *a = left;
    const struct SpotInterned *b = right;
    return a->size != b->size ? (a->size < b->size ? -1 : 1) : memcmp(a->bytes, b->bytes, a->size);
}

uint32_t spot_interner_number(SpotInterner *interner, const void *bytes, size_t size) {
    struct SpotInterned wanted = {bytes, size, 0};
    struct SpotInterned *const *found = tfind(&wanted, &interner->tree, compare);
    if (found) {
        return (*found)->number;
    }
    struct SpotInterned *item = spot_alloc(1, sizeof *item + size);
    *item =
        (struct SpotInterned){memcpy(item + 1, bytes, size), size, (uint32_t)interner->count + 1};
    SPOT_PUSH(interner->items, interner->count, item);
    /* Without memory for the tree, equal strings merely get different numbers. */
    (void)tsearch(item, &interner->tree, compare);
    return item->number;
}

const void *spot_interner_bytes(const SpotInterner *interner, uint32_t number, size_t *size) {
    *size = interner->items[number - 1]->size;
    return interner->items[number - 1]->bytes;
}

void spot_interner_free(SpotInterner *interner) {
    tdestroy(interner->tree, free);
    free(interner->items);
    *interner = (SpotInterner){0};
}
