#include "injector/sweep/sample.h"

#include <math.h>
#include <stdlib.h>

double spot_sample_distance(const SpotSample *one, const SpotSample *other) {
    double largest = 0;
    for (size_t i = 0; i < SPOT_MAX_FEATURES; i++) {
        double apart = fabs(one->features[i] - other->features[i]);
        largest = apart > largest ? apart : largest;
    }
    return largest;
}

/* Falling, into zeroes. Most features are zero, so inserting beats qsort. */
static void sort_sizes(const SpotSample *sample, double sizes[SPOT_MAX_FEATURES]) {
    for (size_t i = 0; i < SPOT_MAX_FEATURES; i++) {
        size_t at = i;
        for (; at > 0 && sizes[at - 1] < fabs(sample->features[i]); at--) {
            sizes[at] = sizes[at - 1];
        }
        sizes[at] = fabs(sample->features[i]);
    }
}

bool spot_samples_match(const SpotSample *one, const SpotSample *other, double distance) {
    SpotSample sorted[2] = {{0}};
    sort_sizes(one, sorted[0].features);
    sort_sizes(other, sorted[1].features);
    return !one->outcome.unresolved && !other->outcome.unresolved &&
           spot_sample_distance(&sorted[0], &sorted[1]) <= distance;
}

void spot_result_reach(SpotResult *result, const SpotSample *low, const SpotSample *high) {
    if (low && low->outcome.unresolved) {
        spot_result_extend(result, high->point - 1, &low->outcome);
    }
    spot_result_extend(result, high->point, &high->outcome);
}

const SpotSample *spot_trail_at(const SpotTrail *trail, int point) {
    for (size_t i = 0; i < trail->count; i++) {
        if (trail->samples[i].point == point) {
            return &trail->samples[i];
        }
    }
    return NULL;
}

static int compare_points(const void *left, const void *right) {
    return ((const SpotSample *)left)->point - ((const SpotSample *)right)->point;
}

void spot_trail_sort(SpotTrail *trail) {
    qsort(trail->samples, trail->count, sizeof *trail->samples, compare_points);
}
