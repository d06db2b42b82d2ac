#include "base/names.h"

#include <stdlib.h>
#include <string.h>

size_t spot_names_add(SpotNames *names, const char *name) {
    size_t index = spot_interner_add(&names->strings, name, strlen(name) + 1);
    if (index == names->count) {
        SPOT_PUSH(names->items, names->count, (char *)spot_interner_bytes(&names->strings, index));
    }
    return index;
}

bool spot_names_has(const SpotNames *names, const char *name) {
    return spot_interner_has(&names->strings, name, strlen(name) + 1);
}

static int compare_strings(const void *left, const void *right) {
    return strcmp(*(char *const *)left, *(char *const *)right);
}

SpotNames spot_names_sorted(const SpotNames *names) {
    SPOT_AUTO_FREE char **items = spot_alloc(names->count, sizeof *items);
    for (size_t i = 0; i < names->count; i++) {
        items[i] = names->items[i];
    }
    qsort(items, names->count, sizeof *items, compare_strings);
    SpotNames copy = {0};
    for (size_t i = 0; i < names->count; i++) {
        spot_names_add(&copy, items[i]);
    }
    return copy;
}

char *spot_names_join(const SpotNames *names, const char *separator) {
    SpotText text = {0};
    for (size_t i = 0; i < names->count; i++) {
        spot_text_join(&text, separator, names->items[i]);
    }
    return spot_text_take(&text);
}

void spot_names_free(SpotNames *names) {
    spot_interner_free(&names->strings);
    free(names->items);
    *names = (SpotNames){0};
}
