/* A cell's roles while they are being found, stage by stage. Private to injector/cell. */
#ifndef SPOT_INJECTOR_ROLES_H
#define SPOT_INJECTOR_ROLES_H

#include "base/text.h"
#include "injector/cell/recognise.h"

typedef enum { SPOT_LEVEL_NONE, SPOT_LEVEL_LOW, SPOT_LEVEL_HIGH } SpotLevel;

typedef struct {
    bool external;   /* something outside the cell may drive it */
    SpotLevel level; /* of a rail: a supply, a tie, or the far side of a power switch */
    bool is_foot;    /* a word line that serves as a read stack's rail while it is active */
    bool is_echo;    /* an inverter of the latch drives it, and a switch joins it to its node */
    const SpotNetHint *hint;
} SpotRolesNet;

typedef struct SpotLeg SpotLeg;

typedef struct {
    /* Until a stage decides otherwise, a net is SPOT_NET_INNER and a device SPOT_DEVICE_DUMMY. */
    SpotCell *cell;
    const SpotHints *hints;
    SpotError *error;
    /* Disjoint sets of nodes: those joined by wiring, and those found to be one line. */
    size_t *wires;
    size_t *lines;
    bool joined; /* `lines` has changed, so the search must start again */
    bool has_latch;
    SpotRolesNet *nets;
    bool *placed; /* per device: its role is settled */
    SpotLeg *legs;
    size_t leg_count;
} SpotRoles;

/* The first stage. After one that sets `joined`, the rest are skipped. */
SPOT_CHECKED SpotStatus spot_roles_build(SpotRoles *roles);

/* Makes two nets one, and notes `why`. */
void spot_roles_join(SpotRoles *roles, size_t net, size_t other, const char *why);

/* Holds a net at a level from outside. */
void spot_roles_tie(SpotRoles *roles, size_t net, SpotLevel level);

/* Says that the circuit is no bit cell, and why. */
SPOT_CHECKED SpotStatus spot_roles_refuse(SpotRoles *roles, const char *format, ...)
    SPOT_PRINTF(2, 3);

bool spot_roles_is_storage(const SpotRoles *roles, size_t net);
/* Neither a storage node, nor a rail, nor reachable from outside. */
bool spot_roles_is_inner(const SpotRoles *roles, size_t net);
bool spot_roles_is_hinted(const SpotRoles *roles, size_t net, SpotNetRole role);

/* How many devices without a role have their channel on the net. */
size_t spot_roles_channel_count(const SpotRoles *roles, size_t net);

/* The level of the well that the net is, if it is one. */
SpotLevel spot_roles_well_level(const SpotRoles *roles, size_t net);

/* The level that a net's name suggests, for where topology cannot decide. */
SpotLevel spot_roles_named_level(const SpotRoles *roles, size_t net);

#endif
