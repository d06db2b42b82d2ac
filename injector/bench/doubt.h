/* Tells the runs whose outcome a solver's usual tolerance may have got wrong. */
#ifndef SPOT_INJECTOR_DOUBT_H
#define SPOT_INJECTOR_DOUBT_H

#include "injector/bench/course.h"

/* For waves that spot_course_read has read, and the reading that it gave. */
bool spot_course_is_doubtful(const SpotCourse *course, const SpotWaves *waves,
                             const SpotReading *reading);

#endif
