/* The named sets of faults, and finding the set that a user means. */
#ifndef SPOT_MARCH_FAULTS_SETS_H
#define SPOT_MARCH_FAULTS_SETS_H

#include "march/faults/fault.h"

typedef struct {
    const char *name;
    const char *summary;
    void (*add)(SpotFaultSet *set, const SpotMemory *memory);
} SpotNamedSet;

/* Ends with {0}. A set leaves out what the memory's ports cannot sensitize. */
extern const SpotNamedSet spot_named_sets[];

/* Appends what a SET_OR_FILE argument stands for: a named set, else a file, else primitives written
 * out. Release the set whatever the status. */
SPOT_CHECKED SpotStatus spot_fault_set_load(const char *argument, const SpotMemory *memory,
                                            SpotFaultSet *set, SpotError *error);

#endif
