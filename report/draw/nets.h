/* The bench's nodes, spelt for people. */
#ifndef SPOT_REPORT_NETS_H
#define SPOT_REPORT_NETS_H

#include "fp_db/catalog/catalog.h"

/* T, /BLa, Vcc; or with `placed`, T1 and /BL1a, as a defect's location has them. */
SpotNodeName spot_node_label(const SpotPorts *ports, SpotNodeRole node, bool placed);

/* The same for a net of C1, but an inner net is Nb1 if any defect's end has that label. */
SpotNodeName spot_net_label_as_located(const SpotCatalog *catalog, SpotNodeRole net);

#endif
