/* Distinct strings, in the order of their first appearance. */
#ifndef SPOT_BASE_NAMES_H
#define SPOT_BASE_NAMES_H

#include "base/interner.h"
#include "base/text.h"

/* Start from {0}. */
typedef struct {
    char **items;
    size_t count;
    SpotInterner strings; /* owns the items */
} SpotNames;

/* The name's index; a new name is copied to the end. */
size_t spot_names_add(SpotNames *names, const char *name);
bool spot_names_has(const SpotNames *names, const char *name);

/* A copy in the order of strcmp. */
SpotNames spot_names_sorted(const SpotNames *names);

/* The caller frees it. */
char *spot_names_join(const SpotNames *names, const char *separator);
void spot_names_free(SpotNames *names);

#endif
