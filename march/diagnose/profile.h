/* Some failing cells, as few kinds of rows and of columns. Lines of one kind fail in the same cells
 * and in the same way, so that what follows costs as much for a whole line as for a short one. */
#ifndef SPOT_MARCH_DIAGNOSE_PROFILE_H
#define SPOT_MARCH_DIAGNOSE_PROFILE_H

#include "march/diagnose/map.h"
#include "march/diagnose/stretch.h"

/* The entry of a cell that passes. */
#define SPOT_NO_SYMPTOM UINT32_MAX

typedef struct {
    uint32_t position; /* first, for spot_line_compare */
    uint32_t line, turn;
    uint32_t kind;
    uint16_t backgrounds;
    bool is_hidden; /* all its cells are */
} SpotProfileLine;

typedef struct {
    SpotProfileLine *lines; /* by position */
    size_t count;
    size_t kind_count;
} SpotProfileSide;

typedef struct {
    SpotProfileSide sides[2];
    uint32_t *symptoms; /* by kind of row, then kind of column */
} SpotProfile;

/* Room to work in, which serves every profile of one map. It refers to the map and the sides. */
typedef struct {
    const SpotFailMap *map;
    const SpotArraySide *sides;
    uint32_t *slots[2]; /* all 0 between calls */
} SpotProfiler;

SpotProfiler spot_profiler_new(const SpotFailMap *map, const SpotArraySide *sides);
void spot_profiler_free(SpotProfiler *profiler);

/* False if the cells are too irregular for one defect. Release the profile in either case. */
bool spot_profile_make(SpotProfiler *profiler, const SpotFailingCell *cells, size_t count,
                       SpotProfile *profile);
void spot_profile_free(SpotProfile *profile);

#endif
