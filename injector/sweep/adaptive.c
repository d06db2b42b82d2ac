/* The search for a solver that is dear. It starts from the two ends and splits an interval until
 * its ends are neighbours, or until nothing suggests that the outcome changes inside it.
 *
 * Unequal outcomes are split to one step, which finds each boundary and every band between them.
 * Equal ones are split
 * - where the features differ greatly, as the cells take another path to the same outcome and may
 *   fail between the two;
 * - where they change noticeably, as an open can fail only while its time constant is near the
 *   cycle's;
 * - in the core, where a resistor competes with the cell even if both extremes look alike.
 *
 * Why the shortcuts are safe:
 * - An experiment whose ends have the same features is not swept. Even the worst resistor changes
 *   nothing there, as with a bridge between equal voltages.
 * - Interpolating a read's signal, and trying the siblings' boundaries first, only choose the next
 *   point; both sides of a boundary are simulated. Hints stay within one unit of work, so results
 *   do not depend on scheduling.
 * - An interval is searched only at the boundaries of an equivalent (hints.h). The two are one
 *   circuit there, though not twins, as with a floating node that has forgotten its start, and the
 *   equivalent was searched in full. Unequal outcomes are still split to one step. */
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

/* Distances between features. Below the first, the defect has no effect. */
#define INERT_DISTANCE 0.01
/* This far from both ends of the sweep, a sample shows how the resistor acts. */
#define TELLING_DISTANCE 0.02
/* The waveforms change noticeably. */
#define CHANGING_DISTANCE 0.15
/* The cells take another path to the same outcome. */
#define SUSPECT_DISTANCE 0.5

typedef struct {
    const SpotSearch *search;
    const SpotSweepHints *hints;
    SpotSample direct, absent;
    SpotTrail trail;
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
    SPOT_TRY(sweep->search->probe(sweep->search->context, sample, 1, sweep->error));
    sweep->result->transients++;
    sweep->failures += sample->outcome.unresolved;
    return SPOT_OK;
}

static int core_overlap(const Sweep *sweep, int low, int high, int *middle) {
    int from = spot_clamp(sweep->search->centre - CORE_BELOW, low, high);
    int to = spot_clamp(sweep->search->centre + CORE_ABOVE, low, high);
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
        int stride = spot_clamp(low - centre - CORE_ABOVE, SPOT_POINTS_PER_DECADE, SPOT_MAX_POINTS);
        return spot_clamp(low + stride, low, middle);
    }
    return spot_clamp(high - SPOT_POINTS_PER_DECADE, middle, high);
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
            double fraction = (threshold - from) / (to - from);
            double point = low->point + fraction * (high->point - low->point);
            return spot_clamp((int)(fraction < 0.5 ? ceil(point) : floor(point)), low->point + 1,
                              high->point - 1);
        }
    }
    return 0;
}

static bool is_telling(const Sweep *sweep, const SpotSample *sample) {
    return spot_sample_distance(sample, &sweep->direct) > TELLING_DISTANCE &&
           spot_sample_distance(sample, &sweep->absent) > TELLING_DISTANCE;
}

/* Experiments that have little in common can look alike where the resistor does all or nothing. */
static SpotEquivalent find_equivalent(const Sweep *sweep, const SpotSample *low,
                                      const SpotSample *high) {
    if (high->point - low->point > 1 && (is_telling(sweep, low) || is_telling(sweep, high))) {
        return spot_hints_equivalent(sweep->hints, low, high);
    }
    return (SpotEquivalent){0};
}

static bool needs_split(const Sweep *sweep, const SpotSample *low, const SpotSample *high,
                        SpotEquivalent equivalent) {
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
    if (equivalent.exists) {
        return equivalent.boundary != 0;
    }
    double apart = spot_sample_distance(low, high);
    if (width == sweep->search->scale.last && apart < INERT_DISTANCE) {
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
                       ? spot_hints_boundary(sweep->hints, low->point, high->point)
                       : 0;
        if (hint != 0 && (point == 0 || abs(hint - point) <= 1 + width / 16)) {
            course->hint_probes++;
            *interpolated = false;
            point = hint;
        }
    }
    return point != 0 ? point : plain_split(sweep, low->point, high->point);
}

static void record(Sweep *sweep, const SpotSample *low, const SpotSample *sample) {
    spot_result_reach(sweep->result, low, sample);
    SPOT_PUSH(sweep->trail.samples, sweep->trail.count, *sample);
}

/* Extends the bands from `low`, which they already cover, to `high`. */
static SpotStatus refine(Sweep *sweep, const SpotSample *low, const SpotSample *high,
                         Course course) {
    SpotEquivalent equivalent = find_equivalent(sweep, low, high);
    if (!needs_split(sweep, low, high, equivalent)) {
        record(sweep, low, high);
        return SPOT_OK;
    }
    bool interpolated = false;
    SpotSample middle;
    int width = high->point - low->point;
    int point = equivalent.boundary ? equivalent.boundary
                                    : choose_split(sweep, low, high, &course, &interpolated);
    SPOT_TRY(probe(sweep, point, &middle));
    if (!spot_outcome_equal(&middle.outcome, &low->outcome) &&
        !spot_outcome_equal(&middle.outcome, &high->outcome)) {
        course.hint_probes = 0;
    }
    course.stalled = interpolated && 4 * (middle.point - low->point) > 3 * width;
    SPOT_TRY(refine(sweep, low, &middle, course));
    course.stalled = interpolated && 4 * (high->point - middle.point) > 3 * width;
    return refine(sweep, &middle, high, course);
}

SpotStatus spot_search_adaptive(const SpotSearch *search, SpotSweepHints *hints, SpotResult *result,
                                SpotError *error) {
    Sweep sweep = {.search = search, .hints = hints, .result = result, .error = error};
    SPOT_TRY(probe(&sweep, 0, &sweep.direct));
    SPOT_TRY(probe(&sweep, search->scale.last, &sweep.absent));
    record(&sweep, NULL, &sweep.direct);
    SpotStatus status = refine(&sweep, &sweep.direct, &sweep.absent, (Course){0});
    spot_hints_add(hints, sweep.trail);
    return status;
}

SpotStatus spot_search_between(const SpotSearch *search, const SpotSample *low,
                               const SpotSample *high, SpotResult *result, SpotError *error) {
    static const SpotSweepHints none;
    Sweep sweep = {.search = search, .hints = &none, .result = result, .error = error};
    SpotStatus status = refine(&sweep, low, high, (Course){0});
    free(sweep.trail.samples);
    return status;
}
