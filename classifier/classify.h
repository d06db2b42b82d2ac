/* From a defect's behaviour to fault primitives. Nothing here knows which defect it is. */
#ifndef SPOT_CLASSIFIER_CLASSIFY_H
#define SPOT_CLASSIFIER_CLASSIFY_H

#include "fp_db/catalog/catalog.h"

/* Replaces the catalog's faults with those of its finished responses. */
void spot_catalog_classify(SpotCatalog *catalog);

/* An experiment that shows primitive `fp`, spelt as in faults.csv, at a scale point. False if the
 * response has no such fault there. */
bool spot_response_witness(const SpotCatalog *catalog, const SpotResponse *response, const char *fp,
                           int point, SpotExperiment *witness);

#endif
