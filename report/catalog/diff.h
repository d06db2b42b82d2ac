/* What changed between two catalogs, or between two corners of one. Defects are matched by the
 * paper's names, which come from a cell's topology, so net names play no part. */
#ifndef SPOT_REPORT_DIFF_H
#define SPOT_REPORT_DIFF_H

#include "report/catalog/selection.h"

typedef enum {
    SPOT_CHANGE_GAINED, /* the defect causes the primitive in B only */
    SPOT_CHANGE_LOST,
    SPOT_CHANGE_MOVED,
    SPOT_CHANGE_RANGE_GAINED, /* in both, but B has a further, separate range */
    SPOT_CHANGE_RANGE_LOST,
    SPOT_CHANGE_KIND_COUNT
} SpotChangeKind;

/* A primitive's ranges are those where it occurs through any port and on any cell. */
typedef struct {
    SpotChangeKind kind;
    char *defect;
    char *corner; /* "ss", or "ss to ff" */
    char *fp;
    char *model;
    SpotOhmRange ranges[2]; /* in A and in B; NAN where there is none */
} SpotChange;

/* Start from {0}. */
typedef struct {
    SpotChange *changes;
    size_t count;
    size_t unchanged; /* primitives of a defect, as for the changes */
    bool summary;
    SpotText notes; /* a line for whatever was left out or bears on the comparison */
} SpotDiff;

typedef struct {
    const SpotCatalog *catalog;
    const char *name;   /* for messages */
    const char *corner; /* or NULL: its only corner, or else the one of the same name */
} SpotDiffSide;

typedef struct {
    SpotDiffSide sides[2];
    const char *defects;    /* a list as in SpotFaultFilter, or NULL */
    double ignored_percent; /* a move of at most this much is none */
    /* Compares where each defect has any fault, and any single-port fault, and not each primitive.
     * A change's `fp` then says which, and its `model` is empty. */
    bool summary;
} SpotDiffRequest;

/* Compares only the defects and corners that are finished on both sides; to have none is bad
 * input. Free the diff whatever the status. */
SPOT_CHECKED SpotStatus spot_catalog_diff(const SpotDiffRequest *request, SpotDiff *diff,
                                          SpotError *error);
void spot_diff_free(SpotDiff *diff);

/* With `plain`, each number has a column of its own, for CSV. */
SpotTable spot_diff_table(const SpotDiff *diff, bool plain);

/* Appends the changes between two lists of united ranges of one primitive, each like `change`. */
void spot_diff_add_ranges(SpotDiff *diff, const SpotChange *change, SpotOhmRanges ranges[2],
                          double ignored_percent);

#endif
