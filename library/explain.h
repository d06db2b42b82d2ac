/* What one defect does at one resistance, in words, with the voltages of a fresh simulation. */
#ifndef SPOT_LIBRARY_EXPLAIN_H
#define SPOT_LIBRARY_EXPLAIN_H

#include "classifier/reading.h"
#include "fp_db/catalog/catalog.h"

typedef struct {
    const SpotCatalog *catalog;
    const SpotResponse *response; /* a finished one */
    double ohms;
    const char *fp; /* the primitive to show, spelt as in faults.csv; NULL for the simplest ones */
    bool all;       /* an experiment for every primitive at this resistance */
} SpotQuestion;

/* One experiment, simulated without and with the defect. */
typedef struct {
    SpotExperiment experiment;
    SpotWaves waves[2];
} SpotTrial;

/* Start from {0}. */
typedef struct {
    SpotText words;
    SpotTrial *trials; /* in the order of the words; none if the defect never causes a fault */
    size_t trial_count;
} SpotAnswer;

/* Where the defect causes no fault, or not `fp`, it shows the experiment that fails at the nearest
 * resistance. After a failure, such as a missing ngspice, the words go as far as they could. Free
 * the answer whatever the status. */
SPOT_CHECKED SpotStatus spot_explain(const SpotQuestion *question, SpotAnswer *answer,
                                     SpotError *error);
void spot_answer_free(SpotAnswer *answer);

/* Appends the start, the cycles, and each read and final state with its voltages. */
void spot_trial_describe(const SpotQuestion *question, const SpotTrial *trial, SpotText *text);

/* Whole files. The CSV has the time, each node's volts, and then the same without the defect. */
void spot_trial_svg(const SpotQuestion *question, const SpotTrial *trial, SpotText *svg);
void spot_trial_csv(const SpotTrial *trial, SpotText *csv);

#endif
