/* The tables of a campaign: one for each distinct transistor at each corner. They are held as their
 * curves, and filled when a network needs them. */
#ifndef SPOT_INJECTOR_TABLES_H
#define SPOT_INJECTOR_TABLES_H

#include "injector/table/measure.h"

typedef struct {
    SpotSpecimen specimen;
    char *key;     /* all that its curves depend on, apart from the solver that measures them */
    float *curves; /* of both directions, one after the other; NULL until they are measured */
    SpotDeviceTable table;
    bool in_use;
} SpotTableEntry;

/* Start from {0}. It borrows the networks that it was given. */
typedef struct {
    SpotTableEntry *entries;
    size_t count;
    /* Set before they are measured, if runs will shift thresholds. It takes half as long again. */
    bool with_thresholds;
} SpotDeviceTables;

/* Adds an entry for each of the network's transistors that is new, and can have a table. */
void spot_tables_add(SpotDeviceTables *tables, const SpotNetwork *network, double celsius,
                     double supply_volts);

/* The floats in one direction of an entry's curves. */
size_t spot_entry_floats(const SpotTableEntry *entry);

/* Sets found[i] to the table of the network's device i, or to NULL if it has none. The tables last
 * until the next call. */
void spot_tables_find(SpotDeviceTables *tables, const SpotNetwork *network, double supply_volts,
                      const SpotDeviceTable **found);

void spot_tables_free(SpotDeviceTables *tables);

#endif
