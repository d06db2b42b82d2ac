/* A transient cut at every corner of its sources and windows, so that between two cuts each source
 * is a straight line. */
#ifndef SPOT_INJECTOR_SCHEDULE_H
#define SPOT_INJECTOR_SCHEDULE_H

#include "injector/solver/solver.h"

typedef struct {
    double start_seconds;
    double seconds;
    double longest_step_seconds;
    bool is_bent;      /* a source moves in it, or did just before */
    bool is_aftermath; /* it follows the last window, so only where the cells settle still counts */
} SpotStretch;

typedef struct {
    SpotStretch *stretches;
    size_t stretch_count;
    size_t source_count;
    /* [stretch][source], at the stretch's start; one more row has the end of the last. */
    double *volts;
} SpotSchedule;

SpotSchedule spot_schedule_new(const SpotNetwork *network, const SpotAnalysis *analysis);
void spot_schedule_free(SpotSchedule *schedule);

#endif
