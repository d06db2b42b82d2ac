/* In each round, every interval that is too wide gets some of a batch of points. docs/sweep.md sets
 * its widths beside those of the adaptive search. */
#include "injector/sweep/screen.h"

#include "base/memory.h"

#include <math.h>

enum { BATCH = 8, DECADE = SPOT_POINTS_PER_DECADE, MAX_FAILURES = 16 };

/* The first batch, beside the two ends: points from the centre. */
static const int openings[BATCH - 2] = {-3 * DECADE / 2, -DECADE / 2,    DECADE / 3,
                                        6 * DECADE / 5,  5 * DECADE / 2, 9 * DECADE / 2};

/* The widest interval across which the features may move further than `distance`. */
static const struct {
    double distance;
    int width;
} widths[] = {{0.5, 2}, {0.15, DECADE / 8}, {0.05, DECADE / 3}, {0.01, DECADE}};

typedef struct {
    int low, width, allowed;
    int cuts;
} Interval;

/* Of two samples with one outcome. Where a weak signal changes its sign, there may be none. */
static bool may_enclose_silence(const SpotSample *low, const SpotSample *high) {
    bool may = false;
    for (size_t column = 0; column < 2; column++) {
        unsigned turned = low->negative_peaks[column] ^ high->negative_peaks[column];
        may = may || (turned & ~(unsigned)low->outcome.silent[column]);
    }
    return may;
}

static int allowed_width(const SpotSample *low, const SpotSample *high, size_t failures) {
    if (low->outcome.unresolved || high->outcome.unresolved) {
        bool is_edge = low->outcome.unresolved != high->outcome.unresolved;
        return failures >= MAX_FAILURES ? SPOT_MAX_POINTS : is_edge ? 1 : DECADE;
    }
    if (!spot_outcome_equal(&low->outcome, &high->outcome) || may_enclose_silence(low, high)) {
        return 1;
    }
    double distance = fmax(spot_sample_distance(low, high), fabs(low->excursion - high->excursion));
    for (size_t i = 0; i < SPOT_COUNT(widths); i++) {
        if (distance > widths[i].distance) {
            return widths[i].width;
        }
    }
    return SPOT_MAX_POINTS;
}

static size_t list_wide(const SpotTrail *trail, Interval *intervals) {
    size_t failures = 0;
    size_t count = 0;
    for (size_t i = 0; i < trail->count; i++) {
        failures += trail->samples[i].outcome.unresolved;
    }
    for (const SpotSample *low = trail->samples; low + 1 < trail->samples + trail->count; low++) {
        Interval interval = {low->point, low[1].point - low->point, 1, 1};
        interval.allowed = interval.width > 1 ? allowed_width(low, low + 1, failures) : 1;
        if (interval.width > interval.allowed) {
            intervals[count++] = interval;
        }
    }
    return count;
}

static double excess(const Interval *interval) {
    return interval->cuts + 1 < interval->width
               ? (double)interval->width / (interval->cuts + 1) / interval->allowed
               : 0;
}

/* Each interval has one cut. The lanes that this leaves idle go to those furthest from done. */
static void fill_batch(Interval *intervals, size_t count) {
    for (size_t cuts = count; cuts % BATCH != 0; cuts++) {
        Interval *worst = intervals;
        for (size_t i = 1; i < count; i++) {
            worst = excess(&intervals[i]) > excess(worst) ? &intervals[i] : worst;
        }
        worst->cuts += excess(worst) > 0;
    }
}

/* Appends the points of the next round, and returns how many. */
static size_t add_round(SpotTrail *trail) {
    size_t known = trail->count;
    SPOT_AUTO_FREE Interval *intervals = spot_alloc(known, sizeof *intervals);
    size_t count = list_wide(trail, intervals);
    fill_batch(intervals, count);
    for (const Interval *interval = intervals; interval < intervals + count; interval++) {
        for (int cut = 1; cut <= interval->cuts; cut++) {
            int point = interval->low + interval->width * cut / (interval->cuts + 1);
            SPOT_PUSH(trail->samples, trail->count, (SpotSample){.point = point});
        }
    }
    return trail->count - known;
}

SpotStatus spot_search_screen(const SpotSearch *search, SpotTrail *trail, SpotError *error) {
    *trail = (SpotTrail){0};
    SPOT_PUSH(trail->samples, trail->count, (SpotSample){.point = 0});
    SPOT_PUSH(trail->samples, trail->count, (SpotSample){.point = search->scale.last});
    for (size_t i = 0; i < SPOT_COUNT(openings); i++) {
        int point = search->centre + openings[i];
        if (point > 0 && point < search->scale.last) {
            SPOT_PUSH(trail->samples, trail->count, (SpotSample){.point = point});
        }
    }
    for (size_t count = trail->count; count > 0; count = add_round(trail)) {
        SPOT_TRY(
            search->probe(search->context, trail->samples + trail->count - count, count, error));
        spot_trail_sort(trail);
    }
    return SPOT_OK;
}
