/* The two cross-coupled inverters, and their supplies. */
#ifndef SPOT_INJECTOR_LATCH_H
#define SPOT_INJECTOR_LATCH_H

#include "injector/cell/roles/roles.h"

/* Transistors, of which only the type and the nets count. With `nets`, the inverter that drives a
 * latch's first node may do so through switches. */
typedef struct {
    const SpotDevice *devices;
    size_t count;
    const SpotRolesNet *nets;
} SpotLatchSearch;

/* Moves *cursor, which starts at 0, past the next latch, and gives its nodes. False at the end. */
bool spot_latch_next(SpotLatchSearch search, size_t *cursor, size_t nodes[2]);

SPOT_CHECKED SpotStatus spot_roles_find_latch(SpotRoles *roles);
SPOT_CHECKED SpotStatus spot_roles_find_supplies(SpotRoles *roles);

#endif
