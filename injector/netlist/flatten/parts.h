/* Turns the line of a transistor, resistor, capacitor or diode into an element. */
#ifndef SPOT_NETLIST_PARTS_H
#define SPOT_NETLIST_PARTS_H

#include "injector/netlist/flatten/flat.h"

SPOT_CHECKED SpotStatus spot_part_add(SpotFlat *flat, const SpotElementCard *device);

/* An element of one part, with the device's name, place and first `node_count` nodes. */
SpotElement spot_part_start(SpotFlat *flat, const SpotElementCard *device, SpotPartKind kind,
                            size_t node_count);

#endif
