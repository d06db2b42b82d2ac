/* Memory that is released all at once, and tables of names that live in it. */
#ifndef SPOT_NETLIST_ARENA_H
#define SPOT_NETLIST_ARENA_H

#include "base/text.h"

/* Maps names, in any letter case, to pointers. */
typedef struct SpotSymbols SpotSymbols;

/* Start from {0}. */
typedef struct {
    void **blocks;
    size_t block_count;
    SpotSymbols *tables;
} SpotArena;

#define SPOT_ARENA_ARRAY(arena, count, type)                                                       \
    ((type *)spot_arena_adopt(arena, spot_alloc(count, sizeof(type))))
#define SPOT_ARENA_NEW(arena, type) SPOT_ARENA_ARRAY(arena, 1, type)

/* Takes over a block from malloc, or NULL, and returns it. */
void *spot_arena_adopt(SpotArena *arena, void *block);
char *spot_arena_format(SpotArena *arena, const char *format, ...) SPOT_PRINTF(2, 3) SPOT_NONNULL;
void spot_arena_free(SpotArena *arena);

SpotSymbols *spot_symbols_new(SpotArena *arena) SPOT_NONNULL;

/* NULL if the name is absent. */
void *spot_symbols_get(const SpotSymbols *names, const char *name);

/* Adds or replaces. The name is not copied. */
void spot_symbols_set(SpotSymbols *names, const char *name, void *value);

#endif
