#include "injector/sweep/hints.h"

#include "base/memory.h"

#include <stdlib.h>

/* In supplies: as close as the solver gets for one circuit that is written in two ways. */
#define SAME_DISTANCE 1e-3

void spot_hints_add(SpotSweepHints *hints, SpotTrail trail) {
    for (size_t i = 1; i < trail.count; i++) {
        const SpotSample *sample = &trail.samples[i];
        if (!spot_outcome_equal(&sample[-1].outcome, &sample->outcome)) {
            hints->votes[sample->point]++;
        }
    }
    SPOT_PUSH(hints->trails, hints->trail_count, trail);
}

void spot_hints_free(SpotSweepHints *hints) {
    for (size_t i = 0; i < hints->trail_count; i++) {
        free(hints->trails[i].samples);
    }
    free(hints->trails);
    *hints = (SpotSweepHints){0};
}

int spot_hints_boundary(const SpotSweepHints *hints, int low, int high) {
    int best = low + 1;
    int middle = (low + high) / 2;
    const unsigned short *votes = hints->votes;
    for (int point = low + 2; point <= high; point++) {
        if (votes[point] > votes[best] ||
            (votes[point] == votes[best] && abs(point - middle) < abs(best - middle))) {
            best = point;
        }
    }
    if (votes[best] == 0) {
        return 0;
    }
    return best < high ? best : best - 1;
}

static int first_boundary(const SpotSample *from, const SpotSample *to) {
    for (const SpotSample *sample = from; sample < to; sample++) {
        if (!spot_outcome_equal(&sample->outcome, &sample[1].outcome)) {
            return sample > from ? sample->point : sample->point + 1;
        }
    }
    return 0;
}

SpotEquivalent spot_hints_equivalent(const SpotSweepHints *hints, const SpotSample *low,
                                     const SpotSample *high) {
    SpotEquivalent equivalent = {0};
    for (size_t i = 0; i < hints->trail_count && equivalent.boundary == 0; i++) {
        const SpotSample *from = spot_trail_at(&hints->trails[i], low->point);
        const SpotSample *to = spot_trail_at(&hints->trails[i], high->point);
        if (from && to && spot_samples_match(from, low, SAME_DISTANCE) &&
            spot_samples_match(to, high, SAME_DISTANCE)) {
            equivalent = (SpotEquivalent){true, first_boundary(from, to)};
        }
    }
    return equivalent;
}
