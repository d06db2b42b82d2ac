#include "injector/netlist/text/arena.h"

#include <search.h>
#include <stdlib.h>
#include <strings.h>

struct SpotSymbols {
    void *root;
    SpotSymbols *next;
};

typedef struct {
    const char *name;
    void *value;
} Entry;

void *spot_arena_adopt(SpotArena *arena, void *block) {
    SPOT_PUSH(arena->blocks, arena->block_count, block);
    return block;
}

char *spot_arena_format(SpotArena *arena, const char *format, ...) {
    SpotText text = {0};
    va_list arguments;
    va_start(arguments, format);
    spot_text_vprintf(&text, format, arguments);
    va_end(arguments);
    return spot_arena_adopt(arena, spot_text_take(&text));
}

void spot_arena_free(SpotArena *arena) {
    for (SpotSymbols *names = arena->tables; names; names = names->next) {
        tdestroy(names->root, free);
    }
    for (size_t i = 0; i < arena->block_count; i++) {
        free(arena->blocks[i]);
    }
    free(arena->blocks);
    *arena = (SpotArena){0};
}

SpotSymbols *spot_symbols_new(SpotArena *arena) {
    SpotSymbols *names = SPOT_ARENA_NEW(arena, SpotSymbols);
    names->next = arena->tables;
    arena->tables = names;
    return names;
}

static int compare_entries(const void *left, const void *right) {
    return strcasecmp(((const Entry *)left)->name, ((const Entry *)right)->name);
}

void *spot_symbols_get(const SpotSymbols *names, const char *name) {
    Entry key = {name, NULL};
    Entry **found = tfind(&key, &names->root, compare_entries);
    return found ? (*found)->value : NULL;
}

void spot_symbols_set(SpotSymbols *names, const char *name, void *value) {
    Entry *entry = spot_alloc(1, sizeof *entry);
    entry->name = name;
    Entry **found = tsearch(entry, &names->root, compare_entries);
    if (!found) {
        abort(); /* out of memory */
    }
    (*found)->value = value;
    if (*found != entry) {
        free(entry);
    }
}
