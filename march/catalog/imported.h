/* Verdicts for a catalog that has primitives and no behaviour. */
#ifndef SPOT_MARCH_CATALOG_IMPORTED_H
#define SPOT_MARCH_CATALOG_IMPORTED_H

#include "march/catalog/verdict.h"
#include "march/faults/fault.h"

/* A range is detected if the test detects one of the primitives that hold there, and also its image
 * on the cell's other side. Each acts alone, since nothing says how they mask each other. A missing
 * end of a range is open, and faults without any range share a row of their own. Rows that touch
 * share the resistance at which they do. */
SPOT_CHECKED SpotStatus spot_imported_verdicts(const SpotCatalog *catalog, SpotVerdictScope scope,
                                               const SpotMarch *test, const SpotMemory *memory,
                                               SpotVerdicts *verdicts, SpotError *error);

/* A row's primitive on its ports, without names. An older catalog may have any text as its ports;
 * what cannot be read stands for each choice of them. */
SPOT_CHECKED SpotStatus spot_imported_fault(const SpotFault *fault, SpotMarchFault *result,
                                            SpotError *error);

/* Fills an empty set with each primitive in the scope once, followed by its image. `numbers` gets
 * its place there for each of the catalog's faults, or SIZE_MAX outside the scope. */
SPOT_CHECKED SpotStatus spot_imported_primitives(const SpotCatalog *catalog, SpotVerdictScope scope,
                                                 SpotFaultSet *set, size_t *numbers,
                                                 SpotError *error);

#endif
