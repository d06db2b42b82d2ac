/* Which names mean which net: pins, ground, globals, and supplies that nobody declared. */
#ifndef SPOT_NETLIST_NETS_H
#define SPOT_NETLIST_NETS_H

#include "injector/netlist/flatten/flat.h"

/* The position of a net in a list, at whose end it is put if it is new. */
size_t spot_nets_include(size_t *list, size_t *count, size_t net);

size_t spot_net_add(SpotFlat *flat, const SpotFrame *frame, const char *name);
size_t spot_net_find(SpotFlat *flat, const SpotFrame *frame, const char *name);
size_t spot_net_root(const SpotFlat *flat, size_t net);
void spot_net_join(SpotFlat *flat, size_t one, size_t other);

/* The same for two nets of the instance that is being expanded. A pin stays a net of its own. */
void spot_net_join_inner(SpotFlat *flat, size_t one, size_t other);

/* Whether the net is ground or named like it; or, for `high`, named like the supply. */
bool spot_net_is_rail(const SpotFlat *flat, size_t net, bool high);

/* Joins a pin to the net outside, and remembers through which net it was reached. */
void spot_net_attach(SpotFlat *flat, size_t pin, size_t outside);
bool spot_net_has_supply_name(const char *name);

/* Makes pins of the supplies that the cell uses and never declares. */
void spot_nets_expose_supplies(SpotFlat *flat);

#endif
