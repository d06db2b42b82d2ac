/* Verdicts for a catalog that has primitives and no behaviour. */
#ifndef SPOT_MARCH_CATALOG_IMPORTED_H
#define SPOT_MARCH_CATALOG_IMPORTED_H

#include "march/catalog/verdict.h"

/* A range is detected if the test detects one of the primitives that hold there, and also its image
 * on the cell's other side. Each acts alone, since nothing says how they mask each other. A missing
 * end of a range is open, and faults without any range share a row of their own. Rows that touch
 * share the resistance at which they do. */
SPOT_CHECKED SpotStatus spot_imported_verdicts(const SpotCatalog *catalog, SpotVerdictScope scope,
                                               const SpotMarch *test, const SpotMemory *memory,
                                               SpotVerdicts *verdicts, SpotError *error);

#endif
