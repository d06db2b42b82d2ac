/* The march tests that a report compares, and their verdicts. */
#ifndef SPOT_MARCH_GENERATE_SCORES_H
#define SPOT_MARCH_GENERATE_SCORES_H

#include "march/catalog/apply.h"
#include "march/catalog/verdict.h"
#include "march/notation/library.h"

typedef struct {
    char *name;
    char *notation;    /* as given */
    size_t length;     /* as run: a single-port test goes through each port in turn */
    char *length_text; /* the same, with its delays */
    bool is_prominent;
    SpotVerdicts verdicts;
    SpotError error; /* why there are none, if so */
} SpotScore;

typedef struct {
    SpotScore *items;
    size_t count;
} SpotScores;

/* The standard tests, one generated for the catalog, and the user's own. */
SpotScores spot_scores_new(const SpotCatalog *catalog, const SpotMarchList *own_tests);
void spot_scores_free(SpotScores *scores);

#endif
