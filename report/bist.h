/* Tables of the self-test: its cycles, Eulerian sequences and coverage. */
#ifndef SPOT_REPORT_BIST_H
#define SPOT_REPORT_BIST_H

#include "march/bist/coverage.h"
#include "march/bist/euler.h"
#include "report/table.h"

/* The cycles of each stage that the test has, counted, beside the paper's formula; then the total.
 */
SpotTable spot_bist_cycle_table(const SpotBist *bist);

/* A row for the start and for each write. */
SpotTable spot_euler_table(const SpotEuler *sequence, unsigned bits);

/* A row for each model, or in CSV for each model and test. */
SpotTable spot_bist_model_table(const SpotBistCoverage *coverage, const SpotMarchList *rivals,
                                SpotFormat format);

/* A row for each fault that the self-test does not detect for certain. */
SpotTable spot_bist_escape_table(const SpotBistCoverage *coverage, const SpotMarchList *rivals);

/* "Self-test:  8×8, 3948 cycles". */
typedef struct {
    char text[80];
} SpotBistTitle;

SpotBistTitle spot_bist_title(const SpotBist *bist);

#endif
