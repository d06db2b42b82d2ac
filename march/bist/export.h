/* The self-test in the CSV of march/export/cycle_csv.h. The test mode adds the operations
 * "sector-write" and "verify", and the element is the stage's number. */
#ifndef SPOT_MARCH_BIST_EXPORT_H
#define SPOT_MARCH_BIST_EXPORT_H

#include "march/bist/sequence.h"

#include <stdio.h>

/* It stops early if `out` fails. */
void spot_bist_export(const SpotBist *bist, FILE *out);

#endif
