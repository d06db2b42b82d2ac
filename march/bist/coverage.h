/* Exhaustive injection: every fault at every place of a small array, under the self-test and under
 * march tests. */
#ifndef SPOT_MARCH_BIST_COVERAGE_H
#define SPOT_MARCH_BIST_COVERAGE_H

#include "march/bist/sequence.h"
#include "march/memory/array.h"
#include "march/notation/library.h"

enum { SPOT_MAX_INJECTED_SIDE = 16, SPOT_MAX_RIVALS = 8 };

/* One fault in one place. */
typedef struct {
    char *model;
    char *name;
    char *place;        /* "row,column", a decoder fault's "x,y" or "x", or "" in a comparator */
    bool in_paper;      /* the paper claims to detect it */
    bool is_edge;       /* its cell lacks a neighbour */
    bool in_comparator; /* march tests do not use the comparators, and have no verdict */
    /* The worst case over initial contents: the self-test's, then each march test's. */
    SpotVerdict verdicts[1 + SPOT_MAX_RIVALS];
} SpotInjected;

/* A model's faults follow each other. */
typedef struct {
    SpotInjected *items;
    size_t count;
} SpotBistCoverage;

/* The march tests, at most SPOT_MAX_RIVALS, must have passed spot_march_check on the self-test's
 * memory. */
SpotBistCoverage spot_bist_coverage(const SpotBist *bist, const SpotMarchList *rivals);
void spot_bist_coverage_free(SpotBistCoverage *coverage);

#endif
