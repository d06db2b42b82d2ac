/* Test time against defect coverage, for a test engineer who must stop at a budget. */
#ifndef SPOT_MARCH_GENERATE_BUDGET_H
#define SPOT_MARCH_GENERATE_BUDGET_H

#include "march/catalog/likelihood.h"
#include "march/generate/catalog.h"

/* What spot_generate_for_catalog was given and gave, and the weights of the defects. */
typedef struct {
    const SpotCatalog *catalog;
    SpotVerdictScope scope;
    const SpotFaultSet *faults;
    SpotWishes wishes;
    const SpotComparison *comparison;
    const SpotLikelihoods *likelihoods;
} SpotBudgetRequest;

typedef struct {
    SpotMarch test;
    double seconds;
    SpotDefectCoverage coverage; /* of its head, in words */
    size_t detected_faults;
} SpotBudgetRow;

/* In order of time. Each row detects more than any before it, of the defects or of the further
 * faults, but the generated test is always there. Start from {0}. */
typedef struct {
    SpotBudgetRow *items;
    size_t count;
} SpotBudget;

/* The tests are the comparison's, and what is left of the generated one as the elements and delays
 * that buy least are taken out. Release the budget whatever the status. */
SPOT_CHECKED SpotStatus spot_budget_new(const SpotBudgetRequest *request, SpotBudget *budget,
                                        SpotError *error);
void spot_budget_free(SpotBudget *budget);

/* One row: the generated test with its delays taken out. The caller frees its test. */
SPOT_CHECKED SpotStatus spot_budget_without_delays(const SpotBudgetRequest *request,
                                                   SpotBudgetRow *row, SpotError *error);

#endif
