/* The default sweep. It starts from the two ends and splits an interval until its ends are
 * neighbours, or until nothing suggests that the outcome changes inside it. docs/sweep.md gives the
 * reason for each rule. */
#include "injector/sweep/search.h"

#include <math.h>
#include <stdlib.h>

enum {
    /* The core of the sweep, around `centre`, is where a resistor competes with the cell and its
     * drivers. It is probed at least this often unless the defect does nothing at all. */
    CORE_BELOW = SPOT_POINTS_PER_DECADE,
    CORE_ABOVE = 3 * SPOT_POINTS_PER_DECADE / 2,
    CORE_GAP = SPOT_POINTS_PER_DECADE + SPOT_POINTS_PER_DECADE / 4,
    /* Equal outcomes this close together are taken to enclose no other. */
    FINEST_GAP = 8,
    /* The widest interval across which the waveforms may change noticeably. */
    CHANGING_GAP = SPOT_POINTS_PER_DECADE / 3,
    MAX_HINT_PROBES = 4,
    MAX_FAILURES = 16,
};

/* Distances between features: below the first the defect has no effect, above the second it has a
 * noticeable one, and above the third the cells take another path to the same outcome. */
#define INERT_DISTANCE 0.01
#define CHANGING_DISTANCE 0.15
#define SUSPECT_DISTANCE 0.5

typedef struct {
    const SpotSearch *search;
    const SpotBoundaries *hints;
    SpotResult *result;
    size_t failures;
    SpotError *error;
} Sweep;

/* How the search got to an interval. */
typedef struct {
    int hint_probes;
    bool stalled; /* interpolating last time did not halve the interval */
} Course;

static SpotStatus probe(Sweep *sweep, int point, SpotSample *sample) {
    *sample = (SpotSample){.point = point};
    SPOT_TRY(sweep->search->probe(sweep->search->context, point, sample, sweep->error));
    sweep->result->transients++;
    sweep->failures += sample->outcome.unresolved;
    return SPOT_OK;
}

static double distance(const SpotSample *low, const SpotSample *high) {
    double largest = 0;
    for (size_t i = 0; i < SPOT_MAX_FEATURES; i++) {
        largest = fmax(largest, fabs(low->features[i] - high->features[i]));
    }
    return largest;
}

static int clamp(int value, int low, int high) {
    if (value < low) {
        return low;
    }
    return value > high ? high : value;
}

static int core_overlap(const Sweep *sweep, int low, int high, int *middle) {
    int from = clamp(sweep->search->centre - CORE_BELOW, low, high);
    int to = clamp(sweep->search->centre + CORE_ABOVE, low, high);
    *middle = (from + to) / 2;
    return to - from;
}

/* The middle of the interval's part in the core; outside it, a stride that doubles. */
static int plain_split(const Sweep *sweep, int low, int high) {
    int point = 0;
    if (core_overlap(sweep, low, high, &point) >= SPOT_POINTS_PER_DECADE / 2) {
        return point;
    }
    int middle = (low + high) / 2;
    int centre = sweep->search->centre;
    if (middle > centre) {
        int stride = clamp(low - centre - CORE_ABOVE, SPOT_POINTS_PER_DECADE, SPOT_MAX_POINTS);
        return clamp(low + stride, low, middle);
    }
    return clamp(high - SPOT_POINTS_PER_DECADE, middle, high);
}

/* A point beside the best-supported hint inside the interval, or 0. */
static int hinted_split(const Sweep *sweep, int low, int high) {
    int best = low + 1;
    int middle = (low + high) / 2;
    const unsigned short *votes = sweep->hints->votes;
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

/* Where a read's signal reaches its threshold, if the cells end alike, so that signals are smooth;
 * else 0. It rounds towards the far end, to close the interval from both sides. */
static int interpolated_split(const SpotSample *low, const SpotSample *high) {
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        if (low->outcome.final[cell] != high->outcome.final[cell]) {
            return 0;
        }
    }
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        for (size_t column = 0; column < 2; column++) {
            if (low->outcome.reads[k][column] == high->outcome.reads[k][column]) {
                continue;
            }
            double from = low->read_margins[k][column];
            double to = high->read_margins[k][column];
            double threshold = copysign(1, fabs(from) >= 1 ? from : to);
            double share = (threshold - from) / (to - from);
            double point = low->point + share * (high->point - low->point);
            return clamp((int)(share < 0.5 ? ceil(point) : floor(point)), low->point + 1,
                         high->point - 1);
        }
    }
    return 0;
}

static bool needs_split(const Sweep *sweep, const SpotSample *low, const SpotSample *high) {
    int width = high->point - low->point;
    int middle = 0;
    if (width <= 1) {
        return false;
    }
    if (low->outcome.unresolved || high->outcome.unresolved) {
        return sweep->failures < MAX_FAILURES &&
               (low->outcome.unresolved != high->outcome.unresolved || width > CORE_GAP);
    }
    if (!spot_outcome_equal(&low->outcome, &high->outcome)) {
        return true;
    }
    double apart = distance(low, high);
    if (width == sweep->search->lattice.last && apart < INERT_DISTANCE) {
        return false;
    }
    return core_overlap(sweep, low->point, high->point, &middle) > CORE_GAP ||
           (apart > CHANGING_DISTANCE && width > CHANGING_GAP) ||
           (apart > SUSPECT_DISTANCE && width > FINEST_GAP);
}

static int choose_split(const Sweep *sweep, const SpotSample *low, const SpotSample *high,
                        Course *course, bool *interpolated) {
    int point = 0;
    int width = high->point - low->point;
    if (!spot_outcome_equal(&low->outcome, &high->outcome)) {
        bool smooth = !course->stalled && width <= SPOT_POINTS_PER_DECADE;
        point = smooth ? interpolated_split(low, high) : 0;
        *interpolated = point != 0;
        int hint = course->hint_probes < MAX_HINT_PROBES
                       ? hinted_split(sweep, low->point, high->point)
                       : 0;
        if (hint != 0 && (point == 0 || abs(hint - point) <= 1 + width / 16)) {
            course->hint_probes++;
            *interpolated = false;
            point = hint;
        }
    }
    return point != 0 ? point : plain_split(sweep, low->point, high->point);
}

/* Extends the bands from `low`, which they already cover, to `high`. */
static SpotStatus refine(Sweep *sweep, const SpotSample *low, const SpotSample *high,
                         Course course) {
    if (!needs_split(sweep, low, high)) {
        /* Beside a failed simulation, what was not probed is not known. */
        spot_result_extend(sweep->result, high->point - 1,
                           low->outcome.unresolved ? &low->outcome : &high->outcome);
        spot_result_extend(sweep->result, high->point, &high->outcome);
        return SPOT_OK;
    }
    bool interpolated = false;
    SpotSample middle;
    int width = high->point - low->point;
    SPOT_TRY(probe(sweep, choose_split(sweep, low, high, &course, &interpolated), &middle));
    if (!spot_outcome_equal(&middle.outcome, &low->outcome) &&
        !spot_outcome_equal(&middle.outcome, &high->outcome)) {
        course.hint_probes = 0;
    }
    course.stalled = interpolated && 4 * (middle.point - low->point) > 3 * width;
    SPOT_TRY(refine(sweep, low, &middle, course));
    course.stalled = interpolated && 4 * (high->point - middle.point) > 3 * width;
    return refine(sweep, &middle, high, course);
}

SpotStatus spot_search_adaptive(const SpotSearch *search, SpotBoundaries *hints, SpotResult *result,
                                SpotError *error) {
    Sweep sweep = {search, hints, result, 0, error};
    SpotSample direct;
    SpotSample absent;
    SPOT_TRY(probe(&sweep, 0, &direct));
    SPOT_TRY(probe(&sweep, search->lattice.last, &absent));
    spot_result_extend(result, 0, &direct.outcome);
    SPOT_TRY(refine(&sweep, &direct, &absent, (Course){0}));
    for (size_t i = 1; i < result->band_count; i++) {
        hints->votes[result->bands[i].first]++;
    }
    return SPOT_OK;
}
