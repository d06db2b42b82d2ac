/* The stages of a campaign that simulate. */
#ifndef SPOT_INJECTOR_STAGES_H
#define SPOT_INJECTOR_STAGES_H

#include "fp_db/store/store.h"
#include "injector/campaign/pool.h"
#include "injector/campaign/units.h"

/* Puts the tables of the catalog's transistors in the pool, unless it has them: from the cache, or
 * measured in ngspice. They borrow the catalog's corners. */
SPOT_CHECKED SpotStatus spot_stage_tables(const SpotCatalog *catalog, SpotPool *pool,
                                          SpotError *error);

/* For a task: a solver on the pool's tables, which falls back on the runner's. NULL if they cannot
 * describe the corner's cell. */
SpotSolver *spot_stage_table_solver(SpotPool *pool, const SpotCatalogCorner *corner,
                                    SpotSolver *runners);

/* Runs each distinct experiment of the units on good cells, and refuses to go on if one fails.
 */
SPOT_CHECKED SpotStatus spot_stage_verify(const SpotCatalog *catalog, const SpotUnits *units,
                                          SpotPool *pool, SpotError *error);

/* Sweeps the units, and adds each one's results to the store and the catalog as it arrives. */
SPOT_CHECKED SpotStatus spot_stage_sweep(SpotCatalog *catalog, SpotStore *store,
                                         const SpotUnits *units, SpotPool *pool, SpotError *error);

/* Adds the recordings that the catalog's faults lack. It needs nothing but the catalog, and starts
 * ngspice only if one is missing. A recording whose simulation fails is left out. The `other` tasks
 * share the cores with it. */
SPOT_CHECKED SpotStatus spot_stage_record(SpotCatalog *catalog, const SpotTasks *other,
                                          SpotPool *pool, SpotError *error);

#endif
