/* The fast way to inject every pattern fault of a neighbourhood. Such a fault changes only its base
 * cell, so one run on a good array is recorded as that neighbourhood sees it, and each fault then
 * meets only those cycles. The verdicts are those of spot_pattern_hooks on a whole array. */
#ifndef SPOT_MARCH_BIST_TRACE_H
#define SPOT_MARCH_BIST_TRACE_H

#include "march/bist/sequence.h"
#include "march/pattern/neighbourhood.h"

typedef struct SpotTrace SpotTrace;

/* The neighbourhood has at most five cells. A march test must have passed spot_march_check. */
SpotTrace *spot_trace_bist(const SpotBist *bist, const SpotNeighbourhood *place);
SpotTrace *spot_trace_march(const SpotMarch *test, const SpotMemory *memory,
                            const SpotNeighbourhood *place);
void spot_trace_free(SpotTrace *trace);

/* The worst case over initial contents and the directions of ⇕ elements. */
SpotVerdict spot_trace_detects(const SpotTrace *trace, const SpotPatternFault *fault);

#endif
