/* A catalog's faults and responses in order of corner and defect, so that those of one are found
 * without reading the rest. */
#ifndef SPOT_REPORT_EXCERPT_H
#define SPOT_REPORT_EXCERPT_H

#include "fp_db/catalog/catalog.h"

typedef struct SpotExcerpts SpotExcerpts;

/* The catalog must outlive them. */
SpotExcerpts *spot_excerpts_new(const SpotCatalog *catalog);
void spot_excerpts_free(SpotExcerpts *excerpts);

/* The catalog with only the faults and responses of one corner and of one defect or group, or of
 * all defects for NULL. Letter case plays no part. It borrows everything, and must not be freed. */
SpotCatalog spot_excerpt(const SpotExcerpts *excerpts, const char *corner, const char *defect);

#endif
