/* The published march tests, and finding the test that a user means. */
#ifndef SPOT_MARCH_NOTATION_LIBRARY_H
#define SPOT_MARCH_NOTATION_LIBRARY_H

#include "march/notation/march.h"

typedef struct {
    const char *name;
    const char *notation;
} SpotPublished;

/* Ends with {0}. */
extern const SpotPublished spot_published_tests[];

/* By any spelling of the name ("March C-", "march-c-minus", "mats_plus"); NULL if there is none. */
const SpotPublished *spot_published_find(const char *name);

typedef struct {
    char *name;
    SpotMarch test;
} SpotNamedMarch;

/* Start from {0}. */
typedef struct {
    SpotNamedMarch *items;
    size_t count;
} SpotMarchList;

/* Appends what a TEST argument stands for: a published test's name, else a file, else the notation
 * itself. A file holds one test, or several as "name = {...}". Release the list whatever the
 * status. */
SPOT_CHECKED SpotStatus spot_march_list_load(const char *argument, SpotMarchList *list,
                                             SpotError *error);
void spot_march_list_free(SpotMarchList *list);

/* The same for an argument that must stand for exactly one test. */
SPOT_CHECKED SpotStatus spot_march_load(const char *argument, SpotMarch *test, SpotError *error);

#endif
