/* The answers to one question about random testing, for many faults or for a catalog. */
#ifndef SPOT_MARCH_RANDOM_ASSESSMENT_H
#define SPOT_MARCH_RANDOM_ASSESSMENT_H

#include "base/watcher.h"
#include "fp_db/catalog/filter.h"
#include "march/random/subject.h"

typedef struct {
    SpotRandomTest test;  /* on the bit-oriented memory, also for the parallel design */
    bool ports_as_needed; /* each fault gets the fewest ports that can sensitize it */
    bool is_parallel;
    SpotRandomGoal *goals; /* all qualities, or all lengths */
    size_t goal_count;
    SpotTrialPlan trials; /* none if its count is 0 */
    bool is_rehearsal;    /* trials are refused if they are too long, but none is run */
    double cycle_seconds;
    bool wants_curves;
    SpotWatcher watcher;
} SpotRandomQuestion;

typedef struct {
    SpotRandomAnswer answer;
    SpotRandomCheck check;
} SpotRandomResult;

/* A curve has the lengths for these many qualities, evenly spaced in nines. */
enum { SPOT_CURVE_NINES = 5, SPOT_CURVE_POINTS = 40 };

double spot_curve_quality(size_t point);

/* A fault, or a range of a defect's resistance. */
typedef struct {
    char *fp; /* of a range: every primitive that holds in some of it */
    char *model;
    const char *defect, *corner; /* the catalog's own; NULL for a fault */
    double min_ohms, max_ohms;
    bool needs_pause;
    size_t needs_ports;           /* 0 if not known */
    unsigned blind;               /* as in SpotForecast */
    SpotRandomResult *results;    /* one a goal */
    SpotRandomResult *sequential; /* for the parallel design, the same cell by cell; else NULL */
    double *curve;                /* vectors per cell, not rounded; NULL unless wanted */
} SpotRandomEntry;

/* Start from {.question = question}. Release it whatever the status of what adds to it. */
typedef struct {
    const SpotRandomQuestion *question;
    SpotRandomEntry *entries;
    size_t count;
    bool has_defects;
} SpotAssessment;

/* An entry without its names: the answers of a forecast. Release it whatever the status. */
SPOT_CHECKED SpotStatus spot_random_entry_new(const SpotRandomQuestion *question,
                                              const SpotForecast *forecast, SpotRandomEntry *entry,
                                              SpotError *error);
void spot_random_entry_free(SpotRandomEntry *entry);

SPOT_CHECKED SpotStatus spot_assess_fault(SpotAssessment *assessment,
                                          const SpotRandomSubject *subject, SpotError *error);

/* An entry for each, in their order. Those that are likeliest to be refused are taken first. Here
 * and for a catalog, no trial is run until all are known to be within the limits. */
SPOT_CHECKED SpotStatus spot_assess_faults(SpotAssessment *assessment,
                                           const SpotRandomSubjects *subjects, SpotError *error);

/* An entry for each range of the filter's defects and corners, where touching bands with the same
 * answers are one range. An imported catalog has no bands, and gets one for each primitive. */
SPOT_CHECKED SpotStatus spot_assess_catalog(SpotAssessment *assessment, const SpotCatalog *catalog,
                                            const SpotFaultFilter *filter, SpotError *error);
void spot_assessment_free(SpotAssessment *assessment);

/* Runs of the parallel design on a small good memory with random contents. */
typedef struct {
    size_t runs;
    uint32_t rows, columns;
    size_t with_latches, without_latches; /* the runs that fail */
} SpotFalseAlarms;

SpotFalseAlarms spot_count_false_alarms(const SpotRandomQuestion *question);

/* Among `count` entries, the hardest that has a length for a goal and is, or is not, unresolved;
 * NULL if there is none. */
const SpotRandomEntry *spot_random_hardest(const SpotRandomEntry *entries, size_t count,
                                           size_t goal, bool is_unresolved);

#endif
