/* From a candidate to a circuit. */
#ifndef SPOT_NETLIST_FLATTEN_H
#define SPOT_NETLIST_FLATTEN_H

#include "injector/netlist/netlist.h"

/* A candidate that is too large, or has a device without a model, is bad input. The circuit does
 * not refer to the netlist. */
SPOT_CHECKED SpotStatus spot_netlist_flatten(const SpotNetlist *netlist, size_t index,
                                             SpotCircuit **circuit, SpotError *error);

/* The same under the limit for a whole memory. */
SPOT_CHECKED SpotStatus spot_netlist_flatten_memory(const SpotNetlist *netlist, size_t index,
                                                    SpotCircuit **circuit, SpotError *error);

/* The candidate with the most devices; those outside any subcircuit only if there is no other. */
size_t spot_netlist_largest(const SpotNetlist *netlist);

#endif
