/* What an oracle remembers so as not to simulate twice. */
#ifndef SPOT_MARCH_GENERATE_MEMO_H
#define SPOT_MARCH_GENERATE_MEMO_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Numbers by hash, in a fixed room: a new one may push an old one out. Start from {0};
 * free(slots) releases it. */
typedef struct {
    struct SpotMemoSlot *slots;
} SpotMemo;

bool spot_memo_find(const SpotMemo *memo, uint64_t hash, uint32_t *value);
void spot_memo_keep(SpotMemo *memo, uint64_t hash, uint32_t value);

/* Strings of bytes, numbered from 1 in the order of their first appearance. Start from {0}. */
typedef struct {
    struct SpotInterned **items;
    size_t count;
    void *tree;
} SpotInterner;

uint32_t spot_interner_number(SpotInterner *interner, const void *bytes, size_t size);
const void *spot_interner_bytes(const SpotInterner *interner, uint32_t number, size_t *size);
void spot_interner_free(SpotInterner *interner);

#endif
