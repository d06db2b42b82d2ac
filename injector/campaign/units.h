/* Units of work: runs of one response's experiments. They depend only on the plan, never on the
 * number of cores or on what is already done, and each is stored whole or not at all. */
#ifndef SPOT_INJECTOR_UNITS_H
#define SPOT_INJECTOR_UNITS_H

#include "fp_db/catalog/catalog.h"

typedef struct {
    size_t response;
    SpotExperiment *experiments; /* owned */
    size_t count;
    SpotSolverKind solver;
    double cost;    /* an estimate, in no particular unit */
    double urgency; /* the cost by which it is ordered */
} SpotUnit;

typedef struct {
    SpotUnit *items;
    size_t count;
} SpotUnits;

/* Shard `shard` (from 1) of `shard_count` shards of nearly equal cost, or with 0 and 0 all units.
 * The dearest come first, so that cores and shards end together. */
SpotUnits spot_units_list(const SpotCatalog *catalog, size_t shard, size_t shard_count);

/* Whether a behaviour has all of the unit's results, resolved, and from its solver or a firmer one.
 */
bool spot_unit_is_done(const SpotUnit *unit, const SpotBehaviour *behaviour);

void spot_units_free(SpotUnits *units);

#endif
