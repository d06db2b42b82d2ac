/* What the good cell does on the bench, under every combination of its ports. */
#ifndef SPOT_INJECTOR_SURVEY_H
#define SPOT_INJECTOR_SURVEY_H

#include "injector/bench/bench.h"

/* One combination from both states, with both data. Each figure is the worst case. */
typedef struct {
    SpotCombination combination; /* no writer and nothing open: the holds */
    char *failure;     /* the first thing that went wrong, with the measurement; or NULL */
    bool keeps_state;  /* the cell always ends in the right state */
    double read_volts; /* the signal at the sensing instant; INFINITY without a read */
    double gap_volts;  /* without a write: how close the storage nodes come */
    /* From the start of the pulse until a read has most of its signal, or a write has flipped the
     * cell for good. */
    double needs_seconds;
} SpotSurveyEntry;

typedef struct {
    SpotSurveyEntry *trials;
    size_t count;
    bool partial; /* some combination was not tried */
} SpotSurvey;

typedef enum {
    SPOT_SURVEY_ALONE, /* the holds and single operations */
    /* Where all would take long: those, and for each writer and for none, the combinations of the
     * most ports. */
    SPOT_SURVEY_EXTREMES,
    SPOT_SURVEY_ALL,
} SpotSurveyScope;

/* Tries the combinations that the bench's ports allow and do not exclude. Free the survey whatever
 * the status. */
SPOT_CHECKED SpotStatus spot_survey_run(const SpotBench *bench, SpotSolver *solver,
                                        SpotSurveyScope scope, SpotSurvey *survey,
                                        SpotError *error);
void spot_survey_free(SpotSurvey *survey);

static inline int spot_combination_ports(SpotCombination combination) {
    return __builtin_popcount(combination.open) + (combination.writer != SPOT_NO_PORT);
}

/* NULL if a good bench did what it should; else what it did, with the voltages. The caller frees
 * it. */
char *spot_reading_failure(const SpotSensing *sensing, const SpotExperiment *experiment,
                           const SpotReading *reading);

#endif
