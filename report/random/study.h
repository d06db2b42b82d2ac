/* The answers to one question about random testing, for many faults or for a catalog. */
#ifndef SPOT_REPORT_RANDOM_STUDY_H
#define SPOT_REPORT_RANDOM_STUDY_H

#include "fp_db/catalog/filter.h"
#include "march/random/subject.h"
#include "report/table.h"

typedef struct {
    SpotRandomTest test;  /* on the bit-oriented memory, also for the parallel design */
    bool ports_as_needed; /* each fault gets the fewest ports that can sensitize it */
    bool is_parallel;
    SpotRandomGoal *goals; /* all qualities, or all lengths */
    size_t goal_count;
    SpotTrialPlan trials; /* none if its count is 0 */
    double cycle_seconds;
    bool wants_curves;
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
} SpotRandomStudy;

/* An entry without its names: the answers of a forecast. Release it whatever the status. */
SPOT_CHECKED SpotStatus spot_random_entry_new(const SpotRandomQuestion *question,
                                              const SpotForecast *forecast, SpotRandomEntry *entry,
                                              SpotError *error);
void spot_random_entry_free(SpotRandomEntry *entry);

SPOT_CHECKED SpotStatus spot_random_study_fault(SpotRandomStudy *study,
                                                const SpotRandomSubject *subject, SpotError *error);

/* An entry for each range of the filter's defects and corners, where touching bands with the same
 * answers are one range. An imported catalog has no bands, and gets one for each primitive. */
SPOT_CHECKED SpotStatus spot_random_study_catalog(SpotRandomStudy *study,
                                                  const SpotCatalog *catalog,
                                                  const SpotFaultFilter *filter, SpotError *error);
void spot_random_study_free(SpotRandomStudy *study);

/* A row for each entry and goal. */
SpotTable spot_random_table(const SpotRandomStudy *study, SpotFormat format);

/* A row for each defect, corner and goal: its hardest range, and how many are never detected. */
SpotTable spot_random_table_by_defect(const SpotRandomStudy *study, SpotFormat format);

/* Appends lines that describe the memory and the test. */
void spot_random_heading(const SpotRandomQuestion *question, SpotText *text);

/* Appends a line for each goal that names the hardest entry, and lines on those without an answer.
 */
void spot_random_summary(const SpotRandomStudy *study, SpotText *text);

/* Runs the parallel design on a good memory with random contents, with and without its latches, and
 * appends a line on the false alarms. */
void spot_random_false_alarms(const SpotRandomQuestion *question, SpotText *text);

/* Appends an SVG document of quality against length, for the hardest entries. */
void spot_random_plot(const SpotRandomStudy *study, SpotText *svg);

/* What these files share. */

/* Among `count` entries, the hardest that has a length for a goal and is, or is not, unresolved;
 * NULL if there is none. */
const SpotRandomEntry *spot_random_hardest(const SpotRandomEntry *entries, size_t count,
                                           size_t goal, bool is_unresolved);

/* The fault, or the defect and its range. The caller frees it. */
char *spot_random_entry_name(const SpotRandomEntry *entry);

/* A whole number or "never", with an exponent where a double no longer holds every digit. */
SpotNumberText spot_random_count_text(double count);

/* With enough digits to tell it from 1. */
SpotNumberText spot_random_quality_text(double quality);

/* "2.46 s", "31.5 h", "12.1 years". */
SpotNumberText spot_random_time_text(double seconds);

#endif
