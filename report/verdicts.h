/* Tables of what march tests detect of a catalog's defects. */
#ifndef SPOT_REPORT_VERDICTS_H
#define SPOT_REPORT_VERDICTS_H

#include "march/catalog/likelihood.h"
#include "march/notation/library.h"
#include "report/table.h"

typedef struct {
    const SpotMarchList *tests;
    const SpotVerdicts *verdicts; /* one for each test, all of one catalog and scope */
    const SpotLikelihoods *likelihoods;
} SpotVerdictMatrix;

/* A row for each test and range. */
SpotTable spot_verdicts_by_range(const SpotVerdictMatrix *matrix, SpotFormat format);

/* A row for each defect and corner. For people it has one test's ranges, or the coverage of several
 * side by side; as CSV, each test's fractions. */
SpotTable spot_verdicts_by_defect(const SpotVerdictMatrix *matrix, SpotFormat format);

/* A row for each test, with its defect coverage. */
SpotTable spot_verdicts_by_test(const SpotVerdictMatrix *matrix, SpotFormat format);

/* "87.3%", which is 0% or 100% only if that is exact; "-" if nothing has any weight. */
SpotNumberText spot_coverage_percent_text(const SpotDefectCoverage *coverage, SpotVerdict verdict);

/* Adds four cells: detected, possible, escaped and unresolved. */
void spot_table_add_coverage(SpotTable *table, const SpotDefectCoverage *coverage,
                             SpotFormat format);

#endif
