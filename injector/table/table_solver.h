/* Device tables as a solver: about a hundred times faster than ngspice, and right to about 1%. It
 * runs eight sets of values at the cost of one. What it cannot do goes to another solver: a run
 * that does not converge or leaves its tables, and a network that tables cannot describe. */
#ifndef SPOT_INJECTOR_TABLE_SOLVER_H
#define SPOT_INJECTOR_TABLE_SOLVER_H

#include "fp_db/catalog/catalog.h"
#include "injector/table/tables.h"

/* Borrows the tables and the fallback. Releasing it, with its own `free`, adds its usage to the
 * fallback's. */
SpotSolver *spot_table_solver_new(SpotDeviceTables *tables, double supply_volts,
                                  SpotSolver *fallback);

/* Whether all of the devices of the corner's cell are tabled transistors, or plain resistors and
 * capacitors. */
bool spot_tables_describe(SpotDeviceTables *tables, const SpotCatalogCorner *corner);

#endif
