/* The shortest test found for one characterized cell, beside the usual tests. */
#ifndef SPOT_MARCH_GENERATE_CATALOG_H
#define SPOT_MARCH_GENERATE_CATALOG_H

#include "march/catalog/verdict.h"
#include "march/generate/generate.h"
#include "march/notation/library.h"

/* An effort that is quick enough for every report. */
#define SPOT_REPORT_WISHES ((SpotWishes){.effort = 0.07, .seed = 1, .is_bounded = true})

/* The generated test comes first. March C-, March SS and Hamdioui's procedure follow, as far as the
 * cell's ports can apply them; bounded wishes get only the last. `tests` and `verdicts` suit
 * report/verdicts.h. */
typedef struct {
    SpotMarchList tests;
    SpotVerdicts *verdicts; /* one for each test */
    SpotMemory memory;      /* the one asked for, addressed topologically if guards may be used */
    SpotConfirmation confirmation;
    SpotCoverage *coverages; /* the generated test's, one for each further fault */
} SpotComparison;

/* The generated test uses only cycles that the cell survives. It detects every band that the search
 * found any test to detect, those of the tests beside it that keep to the wishes included, and
 * sensitizes those whose only symptom is a "?". It detects the further `faults`, which may be none,
 * as spot_generate's does. In words, its verdicts are those of the part before the sections that
 * only these faults need. The catalog must have been loaded with its behaviour, or be imported; the
 * memory is spot_catalog_memory's, perhaps reshaped. Release the result whatever the status. */
SPOT_CHECKED SpotStatus spot_generate_for_catalog(const SpotCatalog *catalog,
                                                  SpotVerdictScope scope,
                                                  const SpotFaultSet *faults,
                                                  const SpotMemory *memory, SpotWishes wishes,
                                                  SpotComparison *result, SpotError *error);
void spot_comparison_free(SpotComparison *result);

/* The verdicts of a test's head (see spot_march_head), which cost the same in any word. */
SPOT_CHECKED SpotStatus spot_head_verdicts(const SpotCatalog *catalog, SpotVerdictScope scope,
                                           const SpotMarch *test, SpotMemory memory,
                                           SpotVerdicts *verdicts, SpotError *error);

#endif
