/* Up to eight transients of one network, on device tables. */
#ifndef SPOT_INJECTOR_TABLE_TRANSIENT_H
#define SPOT_INJECTOR_TABLE_TRANSIENT_H

#include "injector/table/kernel/newton.h"
#include "injector/table/schedule.h"

/* Borrows everything. The analysis probes only voltages. */
typedef struct {
    const SpotNetwork *network;
    const SpotAnalysis *analysis;
    const SpotEquations *equations;
    const SpotSchedule *schedule;
    double supply_volts; /* that the tables were made for */
    SpotNewtonPass *pass;
} SpotTableProblem;

/* Sets waves[i] for each of `count` sets of values, which are at most SPOT_LANES. A run that does
 * not converge, or leaves its tables, gets waves with no points. The caller frees them. */
void spot_table_transient(const SpotTableProblem *problem, const SpotRunValues *values,
                          size_t count, SpotWaves *waves);

#endif
