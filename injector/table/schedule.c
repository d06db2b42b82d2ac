#include "injector/table/schedule.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static int compare_ticks(const void *left, const void *right) {
    SpotTicks one = *(const SpotTicks *)left;
    SpotTicks other = *(const SpotTicks *)right;
    return SPOT_ORDER(one, other);
}

/* In order and without repeats, from 0 to the stop. */
static SpotTicks *list_cuts(const SpotNetwork *network, const SpotAnalysis *analysis,
                            size_t *kept) {
    SpotTicks *cuts = NULL;
    size_t count = 0;
    SPOT_PUSH(cuts, count, 0);
    SPOT_PUSH(cuts, count, analysis->stop);
    for (size_t i = 0; i < network->source_count; i++) {
        for (size_t j = 0; j < network->sources[i].point_count; j++) {
            SPOT_PUSH(cuts, count, network->sources[i].points[j].time);
        }
    }
    for (size_t i = 0; i < analysis->window_count; i++) {
        SPOT_PUSH(cuts, count, llround(analysis->windows[i].from_seconds * 1e15));
        SPOT_PUSH(cuts, count, llround(analysis->windows[i].to_seconds * 1e15));
    }
    qsort(cuts, count, sizeof *cuts, compare_ticks);
    *kept = 1;
    for (size_t i = 1; i < count && cuts[i] <= analysis->stop; i++) {
        if (cuts[i] > cuts[*kept - 1]) {
            cuts[(*kept)++] = cuts[i];
        }
    }
    return cuts;
}

static void sample_source(const SpotNetworkSource *source, const SpotTicks *cuts, size_t count,
                          size_t stride, double *volts) {
    const SpotSourcePoint *point = source->points;
    const SpotSourcePoint *last = point + source->point_count - 1;
    for (size_t i = 0; i < count; i++) {
        while (point < last && point[1].time <= cuts[i]) {
            point++;
        }
        volts[i * stride] = point->volts;
        if (point < last) {
            volts[i * stride] += (point[1].volts - point->volts) * (double)(cuts[i] - point->time) /
                                 (double)(point[1].time - point->time);
        }
    }
}

SpotSchedule spot_schedule_new(const SpotNetwork *network, const SpotAnalysis *analysis) {
    size_t count = 0;
    SPOT_AUTO_FREE SpotTicks *cuts = list_cuts(network, analysis, &count);
    SpotSchedule schedule = {spot_alloc(count - 1, sizeof(SpotStretch)), count - 1,
                             network->source_count,
                             spot_alloc(count * network->source_count, sizeof(double))};
    size_t sources = network->source_count;
    for (size_t i = 0; i < sources; i++) {
        sample_source(&network->sources[i], cuts, count, sources, schedule.volts + i);
    }
    const SpotWindow *window = analysis->windows;
    const SpotWindow *end = window + analysis->window_count;
    bool moved = false;
    for (size_t i = 0; i + 1 < count; i++) {
        double middle = spot_ticks_seconds(cuts[i] + cuts[i + 1]) / 2;
        while (window < end && window->to_seconds < middle) {
            window++;
        }
        const double *volts = schedule.volts + i * sources;
        bool moves = memcmp(volts, volts + sources, sources * sizeof *volts) != 0;
        bool inside = window < end && window->from_seconds < middle;
        /* The analysis keeps a long hold's steps within ngspice's range, which is no limit here. */
        double seconds = spot_ticks_seconds(cuts[i + 1] - cuts[i]);
        double longest = fmax(analysis->longest_step_seconds, analysis->holds ? seconds / 25 : 0);
        schedule.stretches[i] =
            (SpotStretch){.start_seconds = spot_ticks_seconds(cuts[i]),
                          .seconds = seconds,
                          .longest_step_seconds = inside ? analysis->step_seconds : longest,
                          .is_bent = moves || moved,
                          .is_aftermath = analysis->window_count > 0 && window == end};
        moved = moves;
    }
    return schedule;
}

void spot_schedule_free(SpotSchedule *schedule) {
    free(schedule->stretches);
    free(schedule->volts);
    *schedule = (SpotSchedule){0};
}
