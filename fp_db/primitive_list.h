/* Lists of fault primitives, as people write them in files. */
#ifndef SPOT_FP_DB_PRIMITIVE_LIST_H
#define SPOT_FP_DB_PRIMITIVE_LIST_H

#include "fp_db/primitive.h"

enum { SPOT_MAX_LINKED = 4, SPOT_MAX_LISTED = 100000 };

/* Linked primitives have at most this many cycles between them, the last of each aside. */
enum { SPOT_MAX_PREFIXES = SPOT_MAX_STEPS - 1 };

/* For each cell of a primitive, the ports whose writes and reads count: 1 << port each. */
typedef struct {
    uint16_t writers[SPOT_BENCH_CELLS];
    uint16_t readers[SPOT_BENCH_CELLS];
} SpotPortChoice;

/* One primitive, or several that are present at once. They share the victim, and their first
 * aggressors are one cell, as are their second ones. */
typedef struct {
    size_t count;
    SpotPrimitive primitives[SPOT_MAX_LINKED];
    char label[96];   /* what the list calls it, or "" */
    bool names_ports; /* only `ports` sensitize it; see primitive_ports.h */
    SpotPortChoice ports;
} SpotLinked;

/* Start from {0}. */
typedef struct {
    SpotLinked *items;
    size_t count;
} SpotPrimitiveList;

void spot_primitive_list_free(SpotPrimitiveList *list);

/* Appends one line's primitives in order: any number of them, '*' between linked ones, x and y
 * expanded, # comments. "NAME =" or "NAME:" labels those after it, and `label` those before any. */
SPOT_CHECKED SpotStatus spot_primitive_line_parse(const char *line, const char *label,
                                                  SpotPrimitiveList *list, SpotError *error);

/* Whether two primitives have an aggressor in common. */
bool spot_linked_shares_aggressor(const SpotLinked *linked);

/* Gives each primitive's aggressors cells of their own. False, and unchanged, if that takes more
 * than SPOT_BENCH_CELLS. */
bool spot_linked_separate(SpotLinked *linked);

/* Each joins the primitives' spellings or model names with '*'. */
void spot_linked_format(const SpotLinked *linked, SpotText *text);
void spot_linked_model(const SpotLinked *linked, SpotText *text);

#endif
