#include "base/memory.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *checked(void *pointer) {
    if (!pointer) {
        fputs("spotfp: out of memory\n", stderr);
        _Exit(1);
    }
    return pointer;
}

void *spot_alloc(size_t count, size_t size) {
    return checked(calloc(count ? count : 1, size ? size : 1));
}

void *spot_alloc_aligned(size_t count, size_t size) {
    enum { WIDEST_VECTOR = 64 };
    size_t bytes = 0;
    void *items = NULL;
    bool failed = __builtin_mul_overflow(count ? count : 1, size, &bytes) ||
                  posix_memalign(&items, WIDEST_VECTOR, bytes) != 0;
    return memset(checked(failed ? NULL : items), 0, bytes);
}

void *spot_realloc(void *items, size_t count, size_t size) {
    return checked(reallocarray(items, count ? count : 1, size ? size : 1));
}

char *spot_strdup(const char *text) {
    return checked(strdup(text));
}

char *spot_strndup(const char *text, size_t length) {
    return checked(strndup(text, length));
}

void *spot_grow(void *items, size_t count, size_t size) {
    if (!items || (count & (count - 1)) == 0) {
        return spot_realloc(items, count ? 2 * count : 1, size);
    }
    return items;
}

void spot_sort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *)) {
    if (count > 0) {
        qsort(items, count, size, compare);
    }
}

size_t spot_sort_unique(void *items, size_t count, size_t size,
                        int (*compare)(const void *, const void *)) {
    spot_sort(items, count, size, compare);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const char *item = (char *)items + i * size;
        if (i + 1 == count || compare(item, item + size) != 0) {
            memmove((char *)items + kept++ * size, item, size);
        }
    }
    return kept;
}

int spot_first_order(const int *orders, size_t count) {
    size_t i = 0;
    while (i + 1 < count && orders[i] == 0) {
        i++;
    }
    return orders[i];
}

void spot_free_at(const void *address_of_pointer) {
    void *pointer = NULL;
    memcpy(&pointer, address_of_pointer, sizeof pointer);
    free(pointer);
}
