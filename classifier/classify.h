/* From a defect's behaviour to fault primitives. Nothing here knows which defect it is. */
#ifndef SPOT_CLASSIFIER_CLASSIFY_H
#define SPOT_CLASSIFIER_CLASSIFY_H

#include "fp_db/catalog/catalog.h"

/* Replaces the catalog's faults with those of its finished studies. */
void spot_catalog_classify(SpotCatalog *catalog);

#endif
