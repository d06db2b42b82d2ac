/* A defect of the user's own, as a set-up file or a list words it. */
#ifndef SPOT_INJECTOR_OWN_DEFECT_H
#define SPOT_INJECTOR_OWN_DEFECT_H

#include "base/status.h"

#include <stdbool.h>

enum { SPOT_MAX_LISTED_DEFECTS = 5000, SPOT_MAX_NAME_LENGTH = 32 };

/* A resistor between two nets, or an open. With neither, it stands for the built-in group of its
 * name. */
typedef struct {
    char *name;
    char *nets[2];
    size_t neighbour; /* the bench cell that the second net belongs to */
    char **open;      /* a wiring resistor; or transistors, each followed by its terminal */
    size_t open_count;
    bool has_twins; /* it also stands for its images on the other side and on twin ports */
    bool has_likelihood;
    double likelihood;
    size_t line;
} SpotOwnDefect;

typedef struct {
    SpotOwnDefect *items;
    size_t count;
} SpotOwnDefects;

/* Each reads the value of one key, and may change it. A message says nothing of file and line. */
typedef SpotStatus SpotOwnSetter(SpotOwnDefect *own, char *value, SpotError *error);
SpotOwnSetter spot_own_set_between, spot_own_set_neighbour, spot_own_set_open, spot_own_set_twins;

/* Refuses one that is not either a bridge or an open. */
SPOT_CHECKED SpotStatus spot_own_check(const SpotOwnDefect *own, SpotError *error);

/* Names end up in tables, file names and comma-separated options, so they are kept plain. Only
 * the sign of a number, as in -40C, may stand before the first letter or digit. */
bool spot_name_is_plain(const char *name, const char *punctuation);

void spot_own_defects_free(SpotOwnDefects *defects);

#endif
