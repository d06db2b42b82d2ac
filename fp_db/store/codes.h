/* How experiments, outcomes and waveforms are spelt in catalog.db. None of it depends on the
 * machine. Each parser returns false for anything it would not write.
 *
 * An experiment, such as 11011:AA, begins with five hexadecimal digits: the cells that matter,
 * those observed and those that start at 1 (a bit each, C1 the lowest); the floating node's start
 * (0 none, 1 low, 2 high, 3 halfway); and the cycles (0 for the retention hold). Then comes ":" and
 * a symbol a port for each cycle: "-" is idle, A or B opens the row of C1 or C2, and 0 to 7 write 0
 * to C1, 1 to C1, 0 to C2 and so on. With a column line, p to s open just C1 to C4, and X or Y
 * select the column of C1 or C3 in another row. A last "*" makes it a burst, and T adds the long
 * hold.
 *
 * An outcome, such as 1---:1-1, has the final states of C1 to C4, then ":" and each port's reads in
 * the two columns: 0, 1, "?", or "-" if not observed. Or it is "unresolved". History adds "+" and
 * five hexadecimal bytes: the ports without a signal in each column; the levels at which the node
 * may end (1 low, 2 high, 4 halfway); and the cycle, or the quarter decade from 1 ns, at which a
 * change begins and at which it is complete.
 *
 * Trailing "-" and ":" are left out. */
#ifndef SPOT_FP_DB_STORE_CODES_H
#define SPOT_FP_DB_STORE_CODES_H

#include "fp_db/behaviour/experiment.h"
#include "fp_db/behaviour/waves.h"

typedef struct {
    char text[40];
} SpotCode;

SpotCode spot_experiment_code(const SpotExperiment *experiment);
bool spot_experiment_decode(const char *code, SpotExperiment *experiment);

SpotCode spot_outcome_code(const SpotOutcome *outcome);
bool spot_outcome_decode(const char *code, SpotOutcome *outcome);

/* The times as little-endian doubles, then each signal's volts as little-endian floats. */
void spot_waves_encode(const SpotWaves *waves, SpotText *names, SpotText *samples);

/* Leaves *waves alone unless it succeeds, and the sampling instants at 0. */
bool spot_waves_decode(const char *names, const SpotText *samples, SpotWaves *waves);

#endif
