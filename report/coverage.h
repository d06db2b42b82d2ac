/* Tables of what march tests detect of a fault set. */
#ifndef SPOT_REPORT_COVERAGE_H
#define SPOT_REPORT_COVERAGE_H

#include "march/notation/library.h"
#include "march/simulate/plain.h"
#include "report/table.h"

/* Test t's coverage of fault f is coverages[t * faults->count + f]. */
typedef struct {
    const SpotMarchList *tests;
    const SpotFaultSet *faults;
    const SpotCoverage *coverages;
} SpotCoverageMatrix;

/* A row for each test and fault, in their order. */
SpotTable spot_coverage_by_fault(const SpotCoverageMatrix *matrix, SpotFormat format);

/* A row for each test and model. For people, several tests get a row each instead. */
SpotTable spot_coverage_by_model(const SpotCoverageMatrix *matrix, SpotFormat format);

#endif
