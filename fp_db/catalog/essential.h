/* The few faults of a defect that imply the rest. Every resistance with a fault keeps one.
 *
 * A cycle on a cell in the victim's row raises the victim's word line, as a read of the victim
 * does. A primitive is *half-selected* if that is all which that cell contributes: it also holds
 * with that cell's data inverted, or that cell is only read and the victim's own primitive holds.
 *
 * A fault is implied, and not essential, if all through its range
 * - it is half-selected, and the victim's own primitive holds, or an earlier half-selected one of
 *   the same form; or
 * - the defect has faults that take fewer ports or cycles and no more of either, that need no
 *   pause, and that depend on history or on a random value only if it does too. */
#ifndef SPOT_FP_DB_ESSENTIAL_H
#define SPOT_FP_DB_ESSENTIAL_H

#include "fp_db/catalog/catalog.h"
#include "fp_db/primitive.h"

/* Sets each fault's `standing` and `is_half_selected`, from the rows alone. */
void spot_catalog_mark_essential(SpotCatalog *catalog);

/* Where a cell lies from the victim: the exclusive or of their numbers on the bench. */
typedef enum {
    SPOT_AT_VICTIM,
    SPOT_IN_COLUMN,
    SPOT_IN_ROW,
    SPOT_ON_DIAGONAL,
    SPOT_ANYWHERE
} SpotBearing;

/* Of a part of the fault's primitive, in its first placement; SPOT_ANYWHERE if it gives none. */
SpotBearing spot_fault_bearing(const SpotFault *fault, size_t part);

#endif
