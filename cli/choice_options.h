/* The options that pick one defect of a catalog at one resistance. */
#ifndef SPOT_CLI_CHOICE_OPTIONS_H
#define SPOT_CLI_CHOICE_OPTIONS_H

#include "cli/command.h"
#include "fp_db/catalog/catalog.h"

#include <stdlib.h>

extern const SpotOption spot_choice_options[];

typedef struct {
    SpotCatalog catalog;          /* without recordings */
    const SpotResponse *response; /* a finished one */
    double ohms;                  /* from 0 to INFINITY */
    int point;                    /* the nearest on the scale */
    char *fp;                     /* as faults.csv spells it, or NULL */
} SpotChoice;

/* Loads the catalog, and prints its warnings. Free the catalog whatever the status. */
SPOT_CHECKED SpotStatus spot_args_choose_from(const SpotArgs *args, const char *folder,
                                              SpotChoice *choice, SpotError *error);

/* The same for the catalog that the first operand names, and with --fp. */
SPOT_CHECKED SpotStatus spot_args_choose(const SpotArgs *args, SpotChoice *choice,
                                         SpotError *error);

static inline void spot_choice_free(SpotChoice *choice) {
    spot_catalog_free(&choice->catalog);
    free(choice->fp);
}

#endif
