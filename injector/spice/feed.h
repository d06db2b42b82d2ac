/* Long sources, whose voltages the worker feeds to ngspice as it asks for them. ngspice searches a
 * PWL source from its start at every iteration, so a long one would cost the square of its length.
 */
#ifndef SPOT_INJECTOR_FEED_H
#define SPOT_INJECTOR_FEED_H

#include "fp_db/network/network.h"

/* A source with more points than this is fed. */
enum { SPOT_LONGEST_PWL = 256 };

typedef struct {
    SpotNodeName node; /* the source is "v" and this name */
    size_t first;      /* of its points */
    size_t count;
} SpotFedSource;

/* Start from {0}. The arrays grow with SPOT_PUSH. */
typedef struct {
    SpotFedSource *sources;
    size_t source_count;
    SpotSourcePoint *points;
    size_t point_count;
} SpotFeed;

/* The network's long sources. */
SpotFeed spot_feed_new(const SpotNetwork *network);
void spot_feed_free(SpotFeed *feed);

/* NAN if no source has that name. */
double spot_feed_volts(const SpotFeed *feed, const char *name, double seconds);

/* The first point of any source that is later than `time`; -1 if there is none. */
SpotTicks spot_feed_next_corner(const SpotFeed *feed, SpotTicks time);

#endif
