/* The options that say which test runs on which memory, and what is wrong with one chip. */
#ifndef SPOT_CLI_CHIP_OPTIONS_H
#define SPOT_CLI_CHIP_OPTIONS_H

#include "cli/choice_options.h"
#include "cli/march_options.h"
#include "march/chip/chip.h"
#include "march/export/pins.h"

/* Loads `argument` as the list's only test, and applies spot_test_options and spot_memory_options.
 * The default memory is the catalog's or, for NULL, one with just the test's ports. Commands that
 * number a test's cycles all begin here, and so agree. Release the list whatever the status. */
SPOT_CHECKED SpotStatus spot_args_one_test(const SpotArgs *args, const char *argument,
                                           const SpotCatalog *catalog, SpotMarchList *tests,
                                           SpotMemory *memory, SpotError *error);

/* --fault, or --catalog with --defect, --ohms, --corner and --member; --at and --init. */
extern const SpotOption spot_chip_options[];
extern const SpotOptionRule spot_chip_rules[];

/* Start from {0}, and do not copy it. */
typedef struct {
    SpotMarchList tests; /* one, as it runs */
    SpotChip chip;
    SpotFaultSet faults;
    SpotChoice choice;
} SpotChipRequest;

/* The first operand is the test. Release the request whatever the status. */
SPOT_CHECKED SpotStatus spot_args_chip(const SpotArgs *args, SpotChipRequest *request,
                                       SpotError *error);
void spot_chip_request_free(SpotChipRequest *request);

/* --cycle-time and --write-size. A delay that states no length is a retention hold. */
extern const SpotOption spot_interface_options[];
SPOT_CHECKED SpotStatus spot_args_interface(const SpotArgs *args, const SpotChipRequest *request,
                                            SpotInterface *interface, SpotError *error);

/* Refuses a memory that is too large to simulate cell by cell. */
SPOT_CHECKED SpotStatus spot_check_chip_size(const SpotMemory *memory, SpotError *error);

#endif
