/* One defect's faults at one corner, for a reader who is new to it. */
#ifndef SPOT_REPORT_DIGEST_H
#define SPOT_REPORT_DIGEST_H

#include "report/map/map.h"

/* "an open: drain of the pull-down at the true side", or "" if the catalog does not say. The
 * caller frees it. */
char *spot_defect_description(const SpotCatalog *catalog, const char *defect);

/* Adds a column that describes each defect where the column "defect" first names it, if the table
 * is for people and has one. `catalog` may be NULL. Returns the table. */
SpotTable spot_table_with_descriptions(SpotTable table, const SpotCatalog *catalog,
                                       SpotFormat format);

/* "OC3 at slow, an open: ..."; the corner is named if there are several. The caller frees it. */
char *spot_digest_title(const SpotMap *map, const SpotMapLane *lane);

/* A row for each fault that passes, in rising resistance, with a sentence. */
SpotTable spot_digest_table(const SpotMap *map, const SpotMapLane *lane,
                            const SpotFaultFilter *filter);

/* Appends a sentence on where the cell's own faults also strike it when it is half-selected; or
 * nothing. */
void spot_digest_half_select(const SpotMap *map, const SpotMapLane *lane,
                             const SpotFaultFilter *filter, SpotText *text);

#endif
