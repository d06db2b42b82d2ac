/* Puts a cell, and a defect, on the bench. Nodes go by role and elements by number, so no
 * name from the user's files reaches ngspice. */
#ifndef SPOT_INJECTOR_INJECT_H
#define SPOT_INJECTOR_INJECT_H

#include "fp_db/catalog/catalog.h"
#include "injector/defects/defect.h"

/* A good C1 with its kit. Free it whatever the status. */
SPOT_CHECKED SpotStatus spot_cell_network(const SpotCell *cell, SpotNetwork *network,
                                          SpotError *error);

/* What a defect changes in such cells. */
SpotInjectedDefect spot_injection_new(const SpotCell *cell, const SpotDefect *defect);

SpotCut spot_defect_cut(const SpotDefect *defect);

/* A net's node on the bench. */
SpotNodeRole spot_bench_net_role(const SpotCell *cell, SpotBenchNet end);

/* The same for any node of the circuit of the cell at `position`. */
SpotNodeRole spot_cell_node_role(const SpotCell *cell, size_t position, size_t node);

SpotFootprint spot_defect_footprint(const SpotCell *cell, const SpotDefect *defect);

/* The ports as the topology proposes them. */
SpotPorts spot_cell_ports(const SpotCell *cell);

/* Add what a catalog keeps of the cell's transistors, and of a defect. */
void spot_catalog_add_devices(SpotCatalog *catalog, const SpotCell *cell);
void spot_catalog_add_defect(SpotCatalog *catalog, const SpotCell *cell, const SpotDefect *defect,
                             size_t rank);

#endif
