/* Comparing the names that people give to things. Letter case never counts. */
#ifndef SPOT_INJECTOR_NAMES_H
#define SPOT_INJECTOR_NAMES_H

#include <stdbool.h>
#include <stddef.h>

/* Shorter names first, so that wl2 precedes wl10 and q precedes qb. */
int spot_name_compare(const char *one, const char *other);

/* The number of characters to add, drop or change. Only the first 100 count. */
size_t spot_name_distance(const char *one, const char *other);

/* Whether `other` is named as the complement of `plain`: qb of q, BL_N<0> of BL<0>, br of bl. */
bool spot_name_is_complement(const char *plain, const char *other);

/* Finds the likely meaning of a mistyped name. Start from {.typed = ...}. */
typedef struct {
    const char *typed;
    const char *name; /* the best offer so far; NULL while none is close */
    size_t distance;
} SpotNearest;

void spot_nearest_offer(SpotNearest *nearest, const char *name);

#endif
