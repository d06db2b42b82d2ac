/* Makes elements: of a transistor, resistor, capacitor or diode, and of a kit's wrapper. */
#ifndef SPOT_NETLIST_PARTS_H
#define SPOT_NETLIST_PARTS_H

#include "injector/netlist/flatten/flat.h"

SPOT_CHECKED SpotStatus spot_part_add(SpotFlat *flat, const SpotElementCard *device);

/* An element of one part, with the device's name, place and first `node_count` nodes. */
SpotElement spot_part_start(SpotFlat *flat, const SpotElementCard *device, SpotPartKind kind,
                            size_t node_count);

/* If the elements from `first_element` on are one transistor and its parasitics, makes them one.
 * The instance's own nets start at `first_net`. */
void spot_wrap_transistor(SpotFlat *flat, const SpotElementCard *instance, size_t first_element,
                          size_t first_net);

#endif
