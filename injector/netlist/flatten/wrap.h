/* Makes one element of a kit's transistor and its parasitics. */
#ifndef SPOT_NETLIST_WRAP_H
#define SPOT_NETLIST_WRAP_H

#include "injector/netlist/flatten/flat.h"

/* Does so if the elements from `first_element` on are such. The instance's own nets start at
 * `first_net`. */
void spot_wrap_transistor(SpotFlat *flat, const SpotElementCard *instance, size_t first_element,
                          size_t first_net);

#endif
