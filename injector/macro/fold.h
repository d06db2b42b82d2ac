/* Builds a corner's network: the cell, then a periphery in which devices in parallel are one. */
#ifndef SPOT_INJECTOR_MACRO_FOLD_H
#define SPOT_INJECTOR_MACRO_FOLD_H

#include "base/interner.h"
#include "fp_db/network/network.h"

typedef struct {
    SpotNetwork network;
    SpotInterner seen;
    size_t first; /* the periphery's first device */
} SpotFold;

/* The index of the network's model of that name. A copy is added if there is none. */
size_t spot_kit_model(SpotNetwork *network, const SpotNetworkModel *model);

/* Starts with a copy of the kit and the cell of `from`. */
SpotFold spot_fold_new(const SpotNetwork *from);

/* A new MEMORY node. */
SpotNodeIndex spot_fold_node(SpotFold *fold);

/* Adds that many copies of a device whose pins are on the fold's nodes, unless they all lie on
 * rails or on one node. */
void spot_fold_add(SpotFold *fold, const SpotNetworkDevice *device, double copies);

/* The caller frees the network. */
SpotNetwork spot_fold_finish(SpotFold *fold);

#endif
