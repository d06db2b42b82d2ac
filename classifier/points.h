/* Sets of scale points. The classifier reasons about all resistances at once through them. */
#ifndef SPOT_CLASSIFIER_POINTS_H
#define SPOT_CLASSIFIER_POINTS_H

#include "fp_db/behaviour/ohm_scale.h"

#include <stdint.h>

enum { SPOT_POINT_WORDS = (SPOT_MAX_POINTS + 63) / 64 };

/* {0} is empty. */
typedef struct {
    uint64_t words[SPOT_POINT_WORDS];
} SpotPoints;

void spot_points_add_range(SpotPoints *set, int first, int last);
bool spot_points_has(const SpotPoints *set, int point);
bool spot_points_empty(const SpotPoints *set);

void spot_points_unite(SpotPoints *set, const SpotPoints *other);
void spot_points_intersect(SpotPoints *set, const SpotPoints *other);
void spot_points_subtract(SpotPoints *set, const SpotPoints *other);

/* Subtracts `other`, and any single point that this leaves beside it: two boundaries one step apart
 * are one boundary. */
void spot_points_remove(SpotPoints *set, const SpotPoints *other);

/* Adds the points on both sides of each boundary of `other`. */
void spot_points_add_edges(SpotPoints *set, const SpotPoints *other);

/* The first run of consecutive points that starts at or after `from`; false if there is none. */
bool spot_points_next_run(const SpotPoints *set, int from, int *first, int *last);

#endif
