/* A defect can move only a small part of a whole memory. The clock tree, the registers and the
 * decoders do the same at every resistance, so a search need simulate them only once. */
#ifndef SPOT_INJECTOR_LOCAL_H
#define SPOT_INJECTOR_LOCAL_H

#include "injector/bench/bench.h"

/* Runs the bench's transient once on `solver`, with the defect harmless. Then it keeps the nodes
 * that the defect can reach, through channels and from gates to channels, and makes sources of the
 * others that they or the probes need. If that run fails, the transient stays whole. Its
 * `sense_seconds` must end with a 0, as a clocked one's do. */
SPOT_CHECKED SpotStatus spot_transient_localize(SpotTransient *transient, const SpotBench *bench,
                                                SpotSolver *solver, SpotError *error);

#endif
