/* What an oracle remembers so as not to simulate twice. */
#ifndef SPOT_MARCH_GENERATE_MEMO_H
#define SPOT_MARCH_GENERATE_MEMO_H

#include <stdbool.h>
#include <stdint.h>

/* Numbers by hash, in a fixed room: a new one may push an old one out. Start from {0};
 * free(slots) releases it. */
typedef struct {
    struct SpotMemoSlot *slots;
} SpotMemo;

bool spot_memo_find(const SpotMemo *memo, uint64_t hash, uint32_t *value);
void spot_memo_keep(SpotMemo *memo, uint64_t hash, uint32_t value);

#endif
