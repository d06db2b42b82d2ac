#include "injector/spice/feed.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

SpotFeed spot_feed_new(const SpotNetwork *network) {
    SpotFeed feed = {0};
    for (size_t i = 0; i < network->source_count; i++) {
        const SpotNetworkSource *source = &network->sources[i];
        if (source->point_count <= SPOT_LONGEST_PWL) {
            continue;
        }
        SpotFedSource fed = {spot_node_name(network->nodes[source->node]), feed.point_count,
                             source->point_count};
        SPOT_PUSH(feed.sources, feed.source_count, fed);
        for (size_t k = 0; k < source->point_count; k++) {
            SPOT_PUSH(feed.points, feed.point_count, source->points[k]);
        }
    }
    return feed;
}

void spot_feed_free(SpotFeed *feed) {
    free(feed->sources);
    free(feed->points);
    *feed = (SpotFeed){0};
}

/* The last point that is not later than `time`. The first is at time 0. */
static size_t point_before(const SpotSourcePoint *points, size_t count, SpotTicks time) {
    size_t low = 0;
    for (size_t high = count; high - low > 1;) {
        size_t middle = (low + high) / 2;
        *(points[middle].time <= time ? &low : &high) = middle;
    }
    return low;
}

double spot_feed_volts(const SpotFeed *feed, const char *name, double seconds) {
    for (size_t i = 0; i < feed->source_count; i++) {
        const SpotFedSource *source = &feed->sources[i];
        if (strcmp(source->node.text, name + 1) != 0) {
            continue;
        }
        const SpotSourcePoint *points = feed->points + source->first;
        double ticks = seconds / spot_ticks_seconds(1);
        size_t at = point_before(points, source->count, (SpotTicks)ticks);
        if (at + 1 == source->count) {
            return points[at].volts;
        }
        double fraction =
            (ticks - (double)points[at].time) / (double)(points[at + 1].time - points[at].time);
        return points[at].volts + fraction * (points[at + 1].volts - points[at].volts);
    }
    return NAN;
}

SpotTicks spot_feed_next_corner(const SpotFeed *feed, SpotTicks time) {
    SpotTicks next = -1;
    for (size_t i = 0; i < feed->source_count; i++) {
        const SpotFedSource *source = &feed->sources[i];
        const SpotSourcePoint *points = feed->points + source->first;
        size_t after = point_before(points, source->count, time) + 1;
        if (after < source->count && (next < 0 || points[after].time < next)) {
            next = points[after].time;
        }
    }
    return next;
}
