#include "fp_db/behaviour/ohm_scale.h"

#include <assert.h>
#include <math.h>

static int exponent_of(double ohms) {
    return (int)lround(log10(ohms) * SPOT_POINTS_PER_DECADE);
}

SpotOhmScale spot_ohm_scale_of(const SpotSimParams *params) {
    int offset = exponent_of(params->value[SPOT_MIN_OHMS]) - 1;
    SpotOhmScale scale = {offset, exponent_of(params->value[SPOT_MAX_OHMS]) - offset + 1};
    assert(scale.last >= 2 && scale.last < SPOT_MAX_POINTS);
    return scale;
}

double spot_scale_ohms(SpotOhmScale scale, int point) {
    if (point <= 0) {
        return 0;
    }
    if (point >= scale.last) {
        return INFINITY;
    }
    return pow(10, (double)(scale.offset + point) / SPOT_POINTS_PER_DECADE);
}

int spot_scale_point(SpotOhmScale scale, double ohms) {
    if (ohms <= 0) {
        return 0;
    }
    if (isinf(ohms)) {
        return scale.last;
    }
    int point = exponent_of(ohms) - scale.offset;
    if (point < 1) {
        return 1;
    }
    return point < scale.last ? point : scale.last - 1;
}
