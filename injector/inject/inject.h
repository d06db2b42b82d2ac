/* Puts a cell, and a defect, on the bench. Decks name nodes by role and elements by number, so no
 * name from the user's files reaches ngspice. */
#ifndef SPOT_INJECTOR_INJECT_H
#define SPOT_INJECTOR_INJECT_H

#include "fp_db/catalog/catalog.h"
#include "injector/defects/defect.h"

/* `defect` is NULL for four good cells. Free it with spot_fixture_free. */
SpotFixture spot_fixture_new(const SpotCell *cell, const SpotDefect *defect);

/* A net's name on the bench. */
SpotNodeName spot_site_name(const SpotCell *cell, SpotSite site);

SpotFootprint spot_defect_footprint(const SpotCell *cell, const SpotDefect *defect);

/* The ports as the topology proposes them. */
SpotPorts spot_cell_ports(const SpotCell *cell);

/* Add what a catalog keeps of the cell's transistors, and of a defect. */
void spot_catalog_add_devices(SpotCatalog *catalog, const SpotCell *cell);
void spot_catalog_add_defect(SpotCatalog *catalog, const SpotCell *cell, const SpotDefect *defect,
                             size_t rank);

#endif
