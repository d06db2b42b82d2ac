/* The members of a defect group, their places in a memory, and how a cycle looks from one. */
#ifndef SPOT_MARCH_CATALOG_MEMBER_H
#define SPOT_MARCH_CATALOG_MEMBER_H

#include "fp_db/behaviour/view.h"
#include "march/memory/walk.h"

/* The simulated defect, moved to twin ports or to the cell's other side. */
typedef struct {
    uint8_t port[SPOT_MAX_PORTS]; /* the bench's port for each of the memory's */
    bool inverted;                /* on the other side: the same with all data inverted */
} SpotMember;

#define SPOT_SIMULATED_MEMBER ((SpotMember){{0, 1, 2, 3, 4, 5, 6, 7}, false})

/* The simulated member comes first. A symmetrical defect is listed once for each of its images.
 * The caller frees the list. */
SpotMember *spot_members_list(const SpotPorts *ports, const SpotFootprint *footprint,
                              size_t *count);

/* Every place of the defect, in physical rows and cell columns; a pair of adjacent lines comes in
 * both orders. It is as long as the memory is large. The caller frees the list. */
SpotLocation *spot_locations_list(const SpotFootprint *footprint, const SpotMemory *memory,
                                  size_t *count);

/* A memory's cycle as the simulated member would meet it. `accesses` has one for each port. */
SpotBusCycle spot_member_cycle(const SpotMember *member, const SpotMemory *memory,
                               const SpotAccess *accesses);

#endif
