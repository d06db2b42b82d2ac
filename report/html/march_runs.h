/* The march tests that a report judges, and their verdicts. */
#ifndef SPOT_REPORT_MARCH_RUNS_H
#define SPOT_REPORT_MARCH_RUNS_H

#include "march/catalog/apply.h"
#include "march/catalog/verdict.h"
#include "march/notation/library.h"

typedef struct {
    char *name;
    char *notation; /* as given */
    size_t length;  /* as run: a single-port test goes through each port in turn */
    bool is_prominent;
    SpotVerdicts verdicts;
    SpotError error; /* why there are none, if so */
} SpotMarchRun;

typedef struct {
    SpotMarchRun *items;
    size_t count;
} SpotMarchRuns;

/* The standard tests, one generated for the catalog, and the user's own. */
SpotMarchRuns spot_march_runs_new(const SpotCatalog *catalog, const SpotMarchList *own_tests);
void spot_march_runs_free(SpotMarchRuns *runs);

#endif
