/* ngspice as a solver. A run that fails is tried again in a new worker, then with safer settings.
 */
#ifndef SPOT_INJECTOR_NGSPICE_SOLVER_H
#define SPOT_INJECTOR_NGSPICE_SOLVER_H

#include "injector/solver/solver.h"

/* The timeout is for one transient; 0 is the default. Release it with its own `free`. */
SpotSolver *spot_ngspice_solver_new(double timeout_seconds);

/* Starts ngspice if need be. *version, such as "ngspice 39", lasts until the next run. */
SPOT_CHECKED SpotStatus spot_ngspice_solver_version(SpotSolver *solver, const char **version,
                                                    SpotError *error);

#endif
