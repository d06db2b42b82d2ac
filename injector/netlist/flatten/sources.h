/* Voltage sources and .connect. Only a source in series with a wrapped transistor is kept. */
#ifndef SPOT_NETLIST_SOURCES_H
#define SPOT_NETLIST_SOURCES_H

#include "injector/netlist/flatten/flat.h"

SPOT_CHECKED SpotStatus spot_source_add(SpotFlat *flat, const SpotElementCard *device);

/* Call once the cell is expanded. Refuses a source that no wrapper took in, and tells of those that
 * were left out, and of those in the deck around the cell. */
SPOT_CHECKED SpotStatus spot_sources_finish(SpotFlat *flat, SpotParamScope *top);

#endif
