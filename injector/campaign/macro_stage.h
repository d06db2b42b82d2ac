/* Makes a whole memory the bench of one corner: maps it, proves it, trims it and checks that. */
#ifndef SPOT_INJECTOR_MACRO_STAGE_H
#define SPOT_INJECTOR_MACRO_STAGE_H

#include "injector/campaign/prepare.h"

/* The catalog's corner has its cell, and gets the trimmed periphery. The first corner also sets the
 * catalog's map, ports and parameters, and a memory that does not work there is bad input; at a
 * later corner that is the corner's `problem`. `ngspice` must be an ngspice solver. */
SPOT_CHECKED SpotStatus spot_stage_macro(const SpotSetup *setup, size_t corner, SpotSolver *ngspice,
                                         SpotPreparation *prepared, SpotError *error);

#endif
