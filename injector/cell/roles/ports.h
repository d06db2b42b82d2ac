/* Joins legs into ports, and gives them the switches in the latch's feedback. */
#ifndef SPOT_INJECTOR_ROLE_PORTS_H
#define SPOT_INJECTOR_ROLE_PORTS_H

#include "injector/cell/roles/legs.h"

SPOT_CHECKED SpotStatus spot_roles_find_ports(SpotRoles *roles);
SPOT_CHECKED SpotStatus spot_roles_time_feedback(SpotRoles *roles);

#endif
