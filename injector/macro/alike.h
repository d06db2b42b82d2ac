/* The nodes of a periphery that must have the same waveform, whatever the bench's cells do. */
#ifndef SPOT_INJECTOR_MACRO_ALIKE_H
#define SPOT_INJECTOR_MACRO_ALIKE_H

#include "fp_db/network/network.h"

/* For each node, the first that is like it; the caller frees them. Two MEMORY nodes are alike if
 * they start at one level and have the same devices to nodes that are alike. No current would flow
 * in a wire between them, so joining them changes nothing. */
size_t *spot_nodes_alike(const SpotNetwork *network, double vdd_volts);

#endif
