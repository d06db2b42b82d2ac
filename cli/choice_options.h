/* The options that pick one defect of a catalog at one resistance. */
#ifndef SPOT_CLI_CHOICE_OPTIONS_H
#define SPOT_CLI_CHOICE_OPTIONS_H

#include "cli/command.h"
#include "fp_db/catalog/catalog.h"

extern const SpotOption spot_choice_options[];

typedef struct {
    SpotCatalog catalog;          /* without recordings */
    const SpotResponse *response; /* a finished one */
    double ohms;                  /* from 0 to INFINITY */
    int point;                    /* the nearest on the scale */
} SpotChoice;

/* Loads the catalog, and prints its warnings. Free the catalog whatever the status. */
SPOT_CHECKED SpotStatus spot_args_choose_from(const SpotArgs *args, const char *folder,
                                              SpotChoice *choice, SpotError *error);

/* The same for the catalog that the first operand names. */
SPOT_CHECKED static inline SpotStatus spot_args_choose(const SpotArgs *args, SpotChoice *choice,
                                                       SpotError *error) {
    return spot_args_choose_from(args, args->operands[0], choice, error);
}

static inline void spot_choice_free(SpotChoice *choice) {
    spot_catalog_free(&choice->catalog);
}

/* --fp as faults.csv spells it, if it is given. The caller frees it. */
SPOT_CHECKED SpotStatus spot_args_primitive(const SpotArgs *args, char **fp, SpotError *error);

#endif
