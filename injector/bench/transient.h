/* One simulation as a bench has built it, and its runs at any resistances of the defect. */
#ifndef SPOT_INJECTOR_TRANSIENT_H
#define SPOT_INJECTOR_TRANSIENT_H

#include "injector/solver/solver.h"

typedef struct {
    SpotNetwork network;
    SpotAnalysis analysis;
    double least_ohms;     /* what stands for a direct connection */
    double *sense_seconds; /* per cycle: when its reads are sensed */
    /* For the waves. */
    double last_sense_seconds; /* 0 if the last cycle has no access */
    double final_seconds;
} SpotTransient;

void spot_transient_free(SpotTransient *transient);

/* Offers a node's voltage, or the current into its source, as the signal of that role. */
void spot_transient_probe(SpotTransient *transient, SpotNodeRole role, bool is_current);

/* The same transient, which stops once its first `cycles` can be judged: after the next has begun,
 * and before that is sensed. Until then it takes the same steps. It borrows everything, and is not
 * freed. */
SpotTransient spot_transient_shortened(const SpotTransient *transient, size_t cycles);

/* The transient must last until the solver's last run of it. */
SPOT_CHECKED SpotStatus spot_transient_load(const SpotTransient *transient, SpotSolver *solver,
                                            SpotError *error);

/* As a solver's `run`, for the loaded transient and resistances from 0 to INFINITY. The waves have
 * their roles and instants. */
SPOT_CHECKED SpotStatus spot_transient_run(const SpotTransient *transient, SpotSolver *solver,
                                           const double *ohms, size_t count, SpotWaves *waves,
                                           SpotStatus *statuses, SpotError *error);

/* The same for values that spot_transient_values gave, with any thresholds. */
SPOT_CHECKED SpotStatus spot_transient_run_values(const SpotTransient *transient,
                                                  SpotSolver *solver, const SpotRunValues *values,
                                                  size_t count, SpotWaves *waves,
                                                  SpotStatus *statuses, SpotError *error);

/* Loads it and runs it at one resistance. SPOT_UNRESOLVED if that run fails. */
SPOT_CHECKED SpotStatus spot_transient_run_once(const SpotTransient *transient, SpotSolver *solver,
                                                double ohms, SpotWaves *waves, SpotError *error);

/* What a solver gets for a resistance from 0 to INFINITY, since it has neither. */
SpotRunValues spot_transient_values(const SpotTransient *transient, double ohms);

#endif
