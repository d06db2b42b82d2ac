/* A log laid over a proxy: what it saw in each read of each of the proxy's cells. */
#ifndef SPOT_MARCH_DIAGNOSE_EVIDENCE_H
#define SPOT_MARCH_DIAGNOSE_EVIDENCE_H

#include "march/catalog/fast/witness.h"
#include "march/diagnose/profile.h"

/* Where a log may have been cut: the cycle of its last row. No later read counts as a pass. */
typedef struct {
    size_t element, cycle;
    bool descends;
    uint32_t turns[2]; /* of the marching word */
} SpotHorizon;

SpotHorizon spot_horizon_of(const SpotTestReads *reads, const SpotArraySide *sides, uint64_t cycle);

/* So many failing lines of one kind fall on one line of the axis. */
typedef struct {
    uint32_t line, kind, count;
} SpotLineTally;

/* How many lines one of the axis stands for: all; those that the horizon's element has left behind;
 * those that even its guards have; and those that it is at. */
typedef struct {
    uint64_t all, passed, cleared, current;
} SpotLineCensus;

/* One side of a profile on one stretch, which it owns. */
typedef struct {
    SpotStretch stretch;
    SpotLineTally *tallies;
    size_t tally_count;
    SpotLineCensus *census;
} SpotOverlay;

/* False if too few lines of a run fail for them all to be alike. Release it in either case. */
bool spot_overlay_make(SpotStretch stretch, const SpotProfileSide *failing,
                       const SpotHorizon *horizon, SpotOverlay *overlay);
void spot_overlay_free(SpotOverlay *overlay);

/* Start from the first three members. It keeps its room from one use to the next. */
typedef struct {
    const SpotFailMap *map;
    const SpotTestReads *reads;
    SpotHorizon horizon;

    const SpotOverlay *rows, *columns;
    size_t cell_count, capacity;
    /* By read and cell, how many were wrong and how many undecided; then by cell, the hidden. */
    uint64_t *counts;
} SpotEvidence;

void spot_evidence_count(SpotEvidence *evidence, const SpotProfile *profile,
                         const SpotOverlay *rows, const SpotOverlay *columns);

/* Writes a SpotSeen for each read and cell, as a witness takes them. False if a read fails in too
 * few of the cells that stand together: such failures are not those of a line. */
bool spot_evidence_seen(const SpotEvidence *evidence, bool is_cut, uint8_t *seen);
void spot_evidence_free(SpotEvidence *evidence);

#endif
