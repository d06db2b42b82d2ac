/* A deck for checking a result by hand. */
#ifndef SPOT_INJECTOR_STAND_ALONE_H
#define SPOT_INJECTOR_STAND_ALONE_H

#include "fp_db/catalog/catalog.h"

/* The whole four-cell bench for one stored experiment, which `ngspice -b` runs and which prints the
 * measured voltages. Comments say what the catalog found. The caller frees it. */
char *spot_deck_stand_alone(const SpotCatalog *catalog, const SpotResponse *response,
                            const SpotResult *result, double ohms);

#endif
