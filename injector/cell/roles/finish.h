/* The last stage: checks the result, ties off what is left, and picks each net's nodes. */
#ifndef SPOT_INJECTOR_FINISH_H
#define SPOT_INJECTOR_FINISH_H

#include "injector/cell/roles/roles.h"

SPOT_CHECKED SpotStatus spot_roles_finish(SpotRoles *roles);

#endif
