/* The bench's nodes, spelt for people. */
#ifndef SPOT_REPORT_NETS_H
#define SPOT_REPORT_NETS_H

#include "fp_db/catalog/catalog.h"

/* The role of a net as the catalog's devices and defects name it; ground for anything else. */
SpotNodeRole spot_net_role(const char *name);

/* T, /BLa, Vcc; or with `placed`, T1 and /BL1a, as a defect's location has them. */
SpotNodeName spot_node_label(const SpotPorts *ports, SpotNodeRole node, bool placed);

/* The same for a net of C1, but an inner net is Nb1 if the location of any defect calls it so. The
 * catalog has those labels nowhere else. */
SpotNodeName spot_net_label_as_located(const SpotCatalog *catalog, const char *name);

#endif
