/* Follows a cell's bit lines through the memory around it, to find those that nothing can read. */
#ifndef SPOT_NETLIST_SENSING_H
#define SPOT_NETLIST_SENSING_H

#include "injector/netlist/library/library.h"

/* Sets the nodes' `never_sensed`. */
void spot_sensing_trace(const SpotNetlist *netlist, const SpotSubcircuit *cell,
                        SpotCircuit *circuit);

#endif
