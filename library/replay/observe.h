/* A script as one transient on the defective bench. */
#ifndef SPOT_LIBRARY_REPLAY_OBSERVE_H
#define SPOT_LIBRARY_REPLAY_OBSERVE_H

#include "injector/bench/bench.h"
#include "library/replay/script.h"

/* The solver's default suits the few cycles of an experiment. A whole memory takes about a
 * second for each. */
static inline double spot_script_timeout_seconds(const SpotScript *script) {
    return 30 + 10 * (double)script->count;
}

/* Simulates the first `count` cycles, and gives an observation of each. The verdict is
 * SPOT_POSSIBLE if the only symptom is a read within the sense margin, and SPOT_UNDECIDED if
 * ngspice failed on the circuit. It fails only if ngspice cannot be run. */
SPOT_CHECKED SpotStatus spot_script_observe(const SpotScript *script, size_t count,
                                            const SpotBench *bench, SpotSolver *solver, double ohms,
                                            SpotObservation *observations, SpotEnding *ending,
                                            SpotError *error);

#endif
