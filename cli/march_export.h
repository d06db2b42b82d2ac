/* Printing a march test in the form that --as asks for. */
#ifndef SPOT_CLI_MARCH_EXPORT_H
#define SPOT_CLI_MARCH_EXPORT_H

#include "cli/command.h"
#include "march/memory/memory.h"

/* In the order of the choices of --as. */
typedef enum {
    SPOT_AS_NOTATION,
    SPOT_AS_ASCII,
    SPOT_AS_CYCLES,
    SPOT_AS_FAIL_LOG,
    SPOT_AS_STIL,
    SPOT_AS_VCD
} SpotTestForm;

SPOT_CHECKED SpotStatus spot_check_exported_rows(uint64_t rows, SpotError *error);

/* One of the first three forms, to standard output. The test must have passed spot_march_check on
 * the memory. Too many cycles are refused before any is printed. */
SPOT_CHECKED SpotStatus spot_print_march(const SpotMarch *test, const SpotMemory *memory,
                                         SpotTestForm form, SpotError *error);

#endif
