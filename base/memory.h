/* Allocation that never returns NULL: without memory the process says so and exits with status 1.
 * Everything is released with free(). */
#ifndef SPOT_BASE_MEMORY_H
#define SPOT_BASE_MEMORY_H

#include <stddef.h>

#define SPOT_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define SPOT_NONNULL __attribute__((returns_nonnull))

/* Zeroed room for `count` items. */
void *spot_alloc(size_t count, size_t size) SPOT_NONNULL;
/* The same for a vector type, or a structure of them, whose size is a multiple of its alignment. */
void *spot_alloc_aligned(size_t count, size_t size) SPOT_NONNULL;
void *spot_realloc(void *items, size_t count, size_t size) SPOT_NONNULL;
char *spot_strdup(const char *text) SPOT_NONNULL;
char *spot_strndup(const char *text, size_t length) SPOT_NONNULL;

/* Room for one more item in an array that began as NULL and has only grown through this call.
 * The capacity is implied by the count, so that an array is just a pointer and a count. */
void *spot_grow(void *items, size_t count, size_t size) SPOT_NONNULL;

/* Appends a value: SPOT_PUSH(list->items, list->count, item). The value must not refer to the
 * array or its count. */
#define SPOT_PUSH(items, count, ...)                                                               \
    ((items) = spot_grow((items), (count), sizeof(__typeof__(*(items)))),                          \
     (void)((items)[(count)++] = (__VA_ARGS__)))

/* qsort, also of an array that is still NULL. */
void spot_sort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *));

/* Sorts, keeps only the last of each run of equal items, and returns how many are left. */
size_t spot_sort_unique(void *items, size_t count, size_t size,
                        int (*compare)(const void *, const void *));

/* For comparison functions: -1, 0 or 1, and the first of several such orders that is not 0. */
#define SPOT_ORDER(a, b) (((a) > (b)) - ((a) < (b)))
#define SPOT_FIRST_ORDER(...)                                                                      \
    spot_first_order((int[]){__VA_ARGS__}, SPOT_COUNT(((int[]){__VA_ARGS__})))
int spot_first_order(const int *orders, size_t count);

/* A local that is released when its block ends, on every path, so that SPOT_TRY may leave early:
 *
 *     SPOT_AUTO(spot_text_free) SpotText text = {0};
 *     SPOT_AUTO_FREE char *key = spot_format(...);
 *
 * It needs an initializer. Locals are released last first, after a return value is computed. */
#define SPOT_AUTO(release) __attribute__((cleanup(release)))
#define SPOT_AUTO_FREE SPOT_AUTO(spot_free_at)
void spot_free_at(const void *address_of_pointer);

/* The value of such a local, for a new owner. The local is left as {0}. */
#define SPOT_MOVE(local)                                                                           \
    __extension__({                                                                                \
        __typeof__(local) moved_ = (local);                                                        \
        (local) = (__typeof__(local)){0};                                                          \
        moved_;                                                                                    \
    })

#endif
