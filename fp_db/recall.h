/* The defect machine's memory: what a transition becomes after the cycles that came before it, by
 * the experiments of behaviour/history.h. Where those cannot tell whether a change has happened,
 * the outcome has "?" for it. */
#ifndef SPOT_FP_DB_RECALL_H
#define SPOT_FP_DB_RECALL_H

#include "fp_db/behaviour/history.h"
#include "fp_db/machine.h"

enum { SPOT_ANY_LEAD = 7 };

/* What is known of the way to a cycle. It is the same at every resistance. */
typedef struct {
    /* For a cycle: how many like it have surely come back to back, with it. For a hold: a rung that
     * it surely lasts. */
    uint8_t least;
    uint8_t most;   /* how many may have added up; or a rung that it does not outlast */
    uint8_t before; /* `least`, as it was at the cycle before */
    uint8_t lead;   /* 0, 1 + the defect's cell that was written last, or SPOT_ANY_LEAD */
    uint8_t data;   /* what was written to that one cell */
} SpotPast;

/* For a caller that keeps no count: the cycle after any past, or the retention hold. */
SpotPast spot_past_unknown(const SpotMachine *machine, const SpotView *view);

/* A delay of a test, which states its length or has 0. */
SpotPast spot_past_of_delay(const SpotMachine *machine, double seconds);

/* A lead's experiment, with the write alone and the hold before it, from each level. */
typedef struct {
    const SpotResult *result;
    const SpotResult *writes[SPOT_MAX_HIDDEN], *holds[SPOT_MAX_HIDDEN];
    size_t cell;
} SpotLed;

typedef struct {
    const SpotMachine *machine;
    SpotTransition transition;
    SpotPast past;
    const SpotResult *burst;
    SpotLed led[SPOT_BENCH_CELLS];
    size_t led_count;
} SpotRecall;

SpotRecall spot_machine_recall(const SpotMachine *machine, const SpotView *view, SpotState from,
                               SpotPast past);

/* As spot_transition_at. */
SpotOutcome spot_recall_at(const SpotRecall *recall, int point);

/* What a simulator must keep track of, for the scale points from `first` to `last`. */
typedef struct {
    uint8_t count; /* no burst there needs more cycles; 0 if none matters */
    bool waits;    /* time between two visits can change something */
    bool latches;  /* some read has no signal */
} SpotNeeds;

SpotNeeds spot_machine_needs(const SpotMachine *machine, int first, int last);

#endif
