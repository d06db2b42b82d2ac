#include "base/names.h"

#include <assert.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name;
    size_t index;
} Entry;

static int compare(const void *left, const void *right) {
    return strcmp(((const Entry *)left)->name, ((const Entry *)right)->name);
}

static Entry *const *find(const SpotNames *names, const char *name) {
    return tfind(&(Entry){name, 0}, &names->tree, compare);
}

size_t spot_names_add(SpotNames *names, const char *name) {
    Entry *const *known = find(names, name);
    if (known) {
        return (*known)->index;
    }
    SPOT_PUSH(names->items, names->count, spot_strdup(name));
    Entry *entry = spot_alloc(1, sizeof *entry);
    *entry = (Entry){names->items[names->count - 1], names->count - 1};
    void *node = tsearch(entry, &names->tree, compare);
    assert(node);
    return names->count - 1;
}

bool spot_names_has(const SpotNames *names, const char *name) {
    return find(names, name) != NULL;
}

static void copy_in_order(const void *node, VISIT visit, void *copy) {
    if (visit == postorder || visit == leaf) {
        spot_names_add(copy, (*(Entry *const *)node)->name);
    }
}

SpotNames spot_names_sorted(const SpotNames *names) {
    SpotNames copy = {0};
    twalk_r(names->tree, copy_in_order, &copy);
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
    tdestroy(names->tree, free);
    for (size_t i = 0; i < names->count; i++) {
        free(names->items[i]);
    }
    free(names->items);
    *names = (SpotNames){0};
}
