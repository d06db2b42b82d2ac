#include "march/generate/memo.h"

#include "base/memory.h"

enum { SLOT_BITS = 20 };

struct SpotMemoSlot {
    uint64_t hash;
    uint32_t value;
    bool is_used;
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
