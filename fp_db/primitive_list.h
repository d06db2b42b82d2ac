/* Lists of fault primitives, as people write them in files. */
#ifndef SPOT_FP_DB_PRIMITIVE_LIST_H
#define SPOT_FP_DB_PRIMITIVE_LIST_H

#include "fp_db/primitive.h"

enum { SPOT_MAX_LINKED = 4, SPOT_MAX_LISTED = 100000 };

/* Linked primitives have at most this many cycles between them, the last of each aside. */
enum { SPOT_MAX_PREFIXES = SPOT_MAX_STEPS - 1 };

/* One primitive, or several that are present at once. They share the victim, and their first
 * aggressors are one cell, as are their second ones. */
typedef struct {
    size_t count;
    SpotPrimitive members[SPOT_MAX_LINKED];
} SpotLinked;

/* Start from {0}; free(items) releases it. */
typedef struct {
    SpotLinked *items;
    size_t count;
} SpotPrimitiveList;

/* Appends the text's primitives in order: any number a line, '*' between linked ones, x and y
 * expanded, # comments. CSV with a column "fp", such as faults.csv, is read too. `name` is for
 * messages and may be NULL. A text without primitives is refused. */
SPOT_CHECKED SpotStatus spot_primitive_list_parse(const char *name, const char *text,
                                                  SpotPrimitiveList *list, SpotError *error);

/* Each joins the members' spellings or model names with '*'. */
void spot_linked_format(const SpotLinked *linked, SpotText *text);
void spot_linked_model(const SpotLinked *linked, SpotText *text);

#endif
