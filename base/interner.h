/* A set of strings of bytes, numbered from 0 in the order of their first appearance. */
#ifndef SPOT_BASE_INTERNER_H
#define SPOT_BASE_INTERNER_H

#include <stdbool.h>
#include <stddef.h>

/* Start from {0}. */
typedef struct {
    struct SpotInterned *table;
    struct SpotInterned **items;
    size_t count;
} SpotInterner;

/* Adds a copy if the bytes are new, and then their number is the former count. */
size_t spot_interner_add(SpotInterner *interner, const void *bytes, size_t size);
bool spot_interner_has(const SpotInterner *interner, const void *bytes, size_t size);
const void *spot_interner_bytes(const SpotInterner *interner, size_t number);
void spot_interner_free(SpotInterner *interner);

#endif
