/* Reads an experiment's whole course from its waves: the outcome, and for a footprint that
 * remembers, all that fp_db/behaviour/history.h records. */
#ifndef SPOT_INJECTOR_COURSE_H
#define SPOT_INJECTOR_COURSE_H

#include "classifier/reading.h"
#include "fp_db/behaviour/view.h"

/* Borrows everything. */
typedef struct {
    SpotSensing sensing;
    const SpotSimParams *params;
    const SpotFootprint *footprint;
    const SpotExperiment *experiment;
    const double *sense_seconds;         /* of each cycle of the transient */
    double pulse_seconds, cycle_seconds; /* at the corner's clock */
} SpotCourse;

/* For a burst, moves the waves' instants to those that the values are from. */
SpotReading spot_course_read(const SpotCourse *course, SpotWaves *waves);

/* Moves the instants likewise for a burst of reads whose outcome is known. It needs no signals. */
void spot_course_aim(const SpotCourse *course, const SpotOutcome *outcome, SpotWaves *waves);

/* How many cycles of a burst spot_course_read looks at to come to that outcome. */
size_t spot_course_cycles_read(const SpotExperiment *burst, const SpotOutcome *outcome);

#endif
