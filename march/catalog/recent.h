/* What both simulators remember of a defect's recent cycles, to give the machine their past. It
 * depends on the test alone, and so serves every band. */
#ifndef SPOT_MARCH_CATALOG_RECENT_H
#define SPOT_MARCH_CATALOG_RECENT_H

#include "fp_db/recall.h"
#include "march/memory/memory.h"

/* A cycle, as far as counting goes. All 0 if it leaves the defect's rows alone. */
typedef struct {
    uint64_t actions; /* equal for cycles that look alike from the defect */
    uint8_t written;  /* 0, or 1 + the defect's cell that it writes */
    uint8_t data;
} SpotCycleKind;

/* `view` is NULL if the cycle has none. */
SpotCycleKind spot_cycle_kind(const SpotFootprint *footprint, const SpotView *view);

/* Start from {0}. It has no padding. */
typedef struct {
    uint64_t actions; /* of the last cycle */
    uint16_t streak;  /* how many like it came back to back */
    uint16_t visits;  /* since the cell was written, or a delay */
    uint16_t writes;  /* of the same data to the same cell */
    uint8_t written, data;
} SpotRecent;

typedef struct {
    unsigned limit;  /* counts stop here */
    bool is_relaxed; /* the memory's cycle is longer than the bench's, so no burst is certain */
    /* The cycle stands for further ones like it: at least and at most this many. */
    unsigned least_more, most_more;
} SpotCounting;

/* Adds a cycle, and returns its past. */
SpotPast spot_recent_add(SpotRecent *recent, const SpotFootprint *footprint, SpotCycleKind kind,
                         SpotCounting counting);

/* After a delay the cell has recovered. */
static inline void spot_recent_delay(SpotRecent *recent) {
    *recent = (SpotRecent){.written = recent->written, .data = recent->data};
}

typedef struct {
    double cycle_seconds;
    double slack_seconds; /* by which the memory's cycle is longer than the bench's */
    bool is_relaxed;      /* by more than a tenth */
    /* A wait is a hold. It is not while other rows use a line that reaches the defect's cells. */
    bool rests;
} SpotPace;

SpotPace spot_pace_of(const SpotMachine *machine, const SpotMemory *memory);

/* The wait before a visit that follows from `least` to `most` cycles elsewhere. Its `most` is 0 if
 * there is none. */
SpotPast spot_pace_wait(const SpotPace *pace, double least, double most);

#endif
