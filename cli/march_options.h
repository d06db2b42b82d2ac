/* Options that the march commands share: the memory, how a test is applied, and the faults. */
#ifndef SPOT_CLI_MARCH_OPTIONS_H
#define SPOT_CLI_MARCH_OPTIONS_H

#include "cli/command.h"
#include "march/catalog/apply.h"
#include "march/faults/fault.h"
#include "march/notation/library.h"

extern const SpotOption spot_memory_options[];

/* `memory` arrives holding the command's defaults, and leaves checked. */
SPOT_CHECKED SpotStatus spot_args_memory(const SpotArgs *args, SpotMemory *memory,
                                         SpotError *error);

/* --through and --background. */
extern const SpotOption spot_test_options[];

/* Loads every operand as a TEST. Release the list whatever the status. */
SPOT_CHECKED SpotStatus spot_args_tests(const SpotArgs *args, SpotMarchList *tests,
                                        SpotError *error);

/* Rewrites each test as it will run, through its ports and on its backgrounds, and checks it on the
 * memory. Unless --addressing says otherwise, any guard makes the addressing topological. */
SPOT_CHECKED SpotStatus spot_args_apply_tests(const SpotArgs *args, SpotMemory *memory,
                                              SpotMarchList *tests, SpotError *error);

/* Makes the default memory for the tests and the catalog, which may be NULL; applies the options to
 * it, and the tests as above; and checks the tests against the catalog. */
SPOT_CHECKED SpotStatus spot_args_fit_tests(const SpotArgs *args, const SpotCatalog *catalog,
                                            uint32_t side, SpotMemory *memory, SpotMarchList *tests,
                                            SpotError *error);

#define SPOT_AGGRESSORS_OPTION                                                                     \
    {                                                                                              \
        "aggressors", 0, "shared|each",                                                            \
            "a list's linked primitives share their aggressor (default), or have one each"         \
    }

/* Applies --fault-ports and --aggressors. Without the latter, the first listed fault that shares
 * an aggressor gets a note, and sets *is_noted. */
SPOT_CHECKED SpotStatus spot_args_place_fault(const SpotArgs *args, SpotMarchFault *fault,
                                              bool *is_noted, SpotError *error);

/* --faults, --fault-ports and --aggressors. */
extern const SpotOption spot_fault_options[];

/* Appends every --faults, in order. Release the set whatever the status. */
SPOT_CHECKED SpotStatus spot_args_faults(const SpotArgs *args, const SpotMemory *memory,
                                         SpotFaultSet *faults, SpotError *error);

/* Applies the last two to faults that came from elsewhere. */
SPOT_CHECKED SpotStatus spot_args_fault_ports(const SpotArgs *args, SpotFaultSet *faults,
                                              SpotError *error);

/* Says so if only the test's head will count for some faults. */
void spot_note_wide_words(const SpotMarch *test, SpotMemory memory);

/* Prints the test, unless it is NULL, and the memory above a table. */
void spot_march_print_heading(const SpotNamedMarch *test, const SpotMemory *memory);

/* Gives the memory the organization of the one that the catalog was characterized in, if any. A
 * side whose length the options change loses its scrambling. */
void spot_args_real_geometry(const SpotArgs *args, const SpotCatalog *catalog, SpotMemory *memory);

/* Rows of the option table of a command that runs a catalog's defects; spot_args_memory reads them.
 */
#define SPOT_SENSE_OPTION                                                                          \
    {                                                                                              \
        "sense", 0, "real|random",                                                                 \
            "a read without a signal repeats the port's last output (default), or may give "       \
            "anything"                                                                             \
    }
#define SPOT_CYCLE_TIME_OPTION                                                                     \
    { "cycle-time", 0, "SECONDS", "the time of one cycle (default that of the catalog's bench)" }

#endif
