/* A 64-bit hash that is the same on every machine and in every release: FNV-1a. */
#ifndef SPOT_BASE_HASH_H
#define SPOT_BASE_HASH_H

#include <stddef.h>
#include <stdint.h>

static inline uint64_t spot_hash_bytes(const void *bytes, size_t length) {
    uint64_t hash = 0xcbf29ce484222325;
    for (size_t i = 0; i < length; i++) {
        hash = (hash ^ ((const unsigned char *)bytes)[i]) * 0x100000001b3;
    }
    return hash;
}

#endif
