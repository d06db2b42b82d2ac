/* An assessment of random tests, as tables. */
#ifndef SPOT_REPORT_RANDOM_TABLES_H
#define SPOT_REPORT_RANDOM_TABLES_H

#include "march/random/assessment.h"
#include "report/table.h"

/* A row for each entry and goal. */
SpotTable spot_random_table(const SpotAssessment *assessment, SpotFormat format);

/* A row for each defect, corner and goal: its hardest range, and how many are never detected. */
SpotTable spot_random_table_by_defect(const SpotAssessment *assessment, SpotFormat format);

#endif
