/* The modes of spotfp bist that inject faults. Each prints its result. */
#ifndef SPOT_CLI_BIST_H
#define SPOT_CLI_BIST_H

#include "cli/command.h"
#include "march/bist/sequence.h"

SPOT_CHECKED SpotStatus spot_bist_show_coverage(const SpotArgs *args, const SpotBist *bist,
                                                SpotFormat format, SpotError *error);
SPOT_CHECKED SpotStatus spot_bist_show_injection(const SpotArgs *args, const SpotBist *bist,
                                                 SpotFormat format, SpotError *error);
SPOT_CHECKED SpotStatus spot_bist_show_bands(const SpotArgs *args, const SpotBist *bist,
                                             SpotFormat format, SpotError *error);

/* "Self-test:  8×8, 3948 cycles", for the table format. */
void spot_bist_print_heading(const SpotBist *bist);

/* Prints the table, for people below that heading, and frees it. */
void spot_bist_print_table(const SpotBist *bist, SpotTable *table, SpotFormat format);

#endif
