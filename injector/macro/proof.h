/* The good memory, written and read through its pins. */
#ifndef SPOT_INJECTOR_MACRO_PROOF_H
#define SPOT_INJECTOR_MACRO_PROOF_H

#include "injector/bench/bench.h"

/* Runs the bench from its initial voltages through a write and a read on every port, and an idle
 * cycle. The voltages just before the next rising edge become the initial ones of `network`, which
 * is the bench's own. */
SPOT_CHECKED SpotStatus spot_macro_rest(const SpotBench *bench, SpotSolver *solver,
                                        SpotNetwork *network, SpotError *error);

typedef struct {
    uint8_t cells;   /* those that are written and read */
    bool every_node; /* signal i of the waves is then node i + 1 of the corner, and more follow */
} SpotProofScope;

/* Writes 1 and then 0 to each cell through each port, and reads each back. SPOT_BAD_INPUT says what
 * went wrong. Free the waves whatever the status. */
SPOT_CHECKED SpotStatus spot_macro_prove(const SpotBench *bench, SpotSolver *solver,
                                         SpotProofScope scope, SpotWaves *waves, SpotError *error);

/* How far two proofs of the same cells differ: the longest stretch of time for which a
 * word line or a data pin is high in one and low in the other. */
double spot_macro_proofs_differ(const SpotBench *bench, const SpotWaves *one,
                                const SpotWaves *other);

#endif
