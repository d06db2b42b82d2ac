/* The resistances that a sweep may probe: 240 points a decade, and both ends. */
#ifndef SPOT_FP_DB_OHM_SCALE_H
#define SPOT_FP_DB_OHM_SCALE_H

#include "fp_db/sim_params.h"

enum {
    SPOT_POINTS_PER_DECADE = 240,
    /* The widest range that the parameters allow is 14 decades. */
    SPOT_MAX_POINTS = 14 * SPOT_POINTS_PER_DECADE + 3,
};

/* Point 0 is a direct connection and point `last` is none. Point i between them is
 * 10^((offset + i) / 240) ohms. */
typedef struct {
    int offset;
    int last;
} SpotOhmScale;

/* From SPOT_MIN_OHMS to SPOT_MAX_OHMS, which must be in order. */
SpotOhmScale spot_ohm_scale_of(const SpotSimParams *params);

/* 0 and INFINITY at the ends. */
double spot_scale_ohms(SpotOhmScale scale, int point);

/* The nearest point. Only 0 and INFINITY map to the ends. */
int spot_scale_point(SpotOhmScale scale, double ohms);

#endif
